import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import type { GridFault } from "../../files/tables/edit.ts";
import { tip } from "../../views/Tooltip.tsx";
import { messageOf } from "../state/notice.ts";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Loading, Placeholder } from "../ui/Placeholder.tsx";
import { apply, discard, edit, isChanged, refresh, travel, useDrafts } from "./draft.ts";
import { Sheets } from "./Sheets.tsx";
import { useTablesShown } from "./shown.ts";

/** The open problem's tables, with Apply, Discard and an Undo of their own. */
export function Editor({ opened }: { opened: Opened }): ReactNode {
  const draft = useDrafts((drafts) => drafts.draft);
  const changed: boolean = isChanged(draft);
  const [failure, setFailure] = useState<string>();
  const [sought, setSought] = useState<GridFault>();
  useEffect(() => {
    setFailure(undefined);
    if (!changed) refresh(opened).catch((error) => setFailure(messageOf(error)));
  }, [opened, changed]);
  if (failure) {
    return (
      <Placeholder title="The tables could not be shown" text={failure}>
        <Button onClick={() => useTablesShown.setState({ shown: false })}>Back to the plan</Button>
      </Placeholder>
    );
  }
  if (!draft) return <Loading title="Laying out the tables" />;

  const tryToApply = (): void => void apply().then((faults) => setSought(faults?.[0]));
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const way = key === "y" || (key === "z" && event.shiftKey) ? "redoable" : key === "z" && "undoable";
    if (key === "enter") tryToApply();
    // With nothing to take back here, the workspace's own Undo gets the key.
    else if (way && !(event.target instanceof HTMLInputElement) && (changed || draft[way].length > 0)) travel(way);
    else return;
    event.preventDefault();
  };
  const isStale = changed && draft.problem !== opened.problem && !draft.applying;
  return (
    <Sheets
      grids={draft.grids}
      faults={draft.faults}
      sought={sought}
      warning={isStale ? "The problem has changed since. Apply replaces it with these tables." : undefined}
      onChange={edit}
      onKeyDown={onKeyDown}
    >
      <Button disabled={!changed} onClick={discard}>
        Discard
      </Button>
      <Button
        look="primary"
        disabled={!changed || draft.applying}
        onClick={tryToApply}
        {...tip("Change the problem", "As much of the plan as still fits is kept")}
      >
        Apply
      </Button>
    </Sheets>
  );
}
