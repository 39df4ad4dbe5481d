import { CalendarPlus, Check, ChevronDown, CloudOff, Redo2, Undo2, Zap } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import type { EditOffer } from "../../../workers/protocol.ts";
import { tip } from "../../views/Tooltip.tsx";
import { NowButton } from "../day/NowButton.tsx";
import { letGo, offerEdit, useAttention } from "../state/attention.ts";
import { useSaving } from "../state/autosave.ts";
import { redo, undo } from "../state/editing.ts";
import { reportFailure } from "../state/notice.ts";
import { type Opened, useWorkspace } from "../state/workspace.ts";
import { useTablesShown } from "../tables/shown.ts";
import { TablesButton } from "../tables/Tables.tsx";
import { Button } from "../ui/Button.tsx";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { EditDialog } from "./edits/EditDialog.tsx";
import { LookupButton } from "./edits/LookupButton.tsx";

const COMMAND = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+";

function onKey(event: KeyboardEvent): void {
  // A field with text in it has its own undo, and a dialog or menu its own Escape.
  const { target } = event;
  const isTaken =
    (target instanceof HTMLInputElement && target.value !== "") ||
    (target instanceof Element && target.closest("textarea, [contenteditable], [role=dialog], [role=menu]"));
  if (event.defaultPrevented || isTaken || event.altKey) return;
  if (event.key === "Escape") letGo();
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  void (key === "z" && !event.shiftKey ? undo() : redo());
}

function start(offer: EditOffer): void {
  const { selected } = useAttention.getState();
  const thing = selected?.list === offer.list ? selected?.name : undefined;
  offerEdit({ offer, input: { thing }, picking: offer.atPoint && !offer.list });
}

/** Changes to the problem, Undo and Redo, and whether all is saved. On a phone it stands below the plan. */
export function EditBar({ opened }: { opened: Opened }): ReactNode {
  const routines = opened.edits.filter(({ routine }) => routine);
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  return (
    <div className="flex shrink-0 flex-wrap items-center px-1.5 py-1 max-sm:order-last max-sm:border-t max-sm:*:px-2 sm:gap-x-1 sm:border-b">
      <TablesButton />
      <Menu
        trigger={
          <Button
            look="quiet"
            icon={Zap}
            disabled={opened.edits.length === 0}
            {...tip("Change the problem", "Also while it is being solved")}
          >
            What if
            <ChevronDown className="-ml-1 size-4" />
          </Button>
        }
      >
        {opened.edits
          .filter(({ routine }) => !routine)
          .map((offer) => (
            // Later, because the menu would take the focus back from the dialog.
            <MenuItem key={offer.name} label={offer.title} onSelect={() => setTimeout(start, 0, offer)} />
          ))}
      </Menu>
      {routines.map((routine) => (
        <Button
          key={routine.name}
          icon={CalendarPlus}
          className="h-8! border-accent! text-accent"
          onClick={() => start(routine)}
          {...tip(routine.title, routine.help)}
        >
          {routine.title}
        </Button>
      ))}
      {opened.day.now && <NowButton now={opened.day.now} />}
      {opened.exchange.lookup && <LookupButton lookup={opened.exchange.lookup} />}
      <div className="ml-auto flex items-center px-0!">
        <Saving />
        <UndoButtons />
      </div>
      <EditDialog />
    </div>
  );
}

function UndoButtons(): ReactNode {
  const undoes = useWorkspace(({ undoable }) => undoable.at(-1)?.action);
  const redoes = useWorkspace(({ redoable }) => redoable.at(-1)?.action);
  return (
    <>
      <Button
        look="quiet"
        icon={Undo2}
        aria-label="Undo"
        disabled={!undoes}
        onClick={undo}
        {...tip(undoes && `Undo: ${undoes}`, `${COMMAND}Z`)}
      />
      <Button
        look="quiet"
        icon={Redo2}
        aria-label="Redo"
        disabled={!redoes}
        onClick={redo}
        {...tip(redoes && `Redo: ${redoes}`, `Shift+${COMMAND}Z`)}
      />
    </>
  );
}

function Saving(): ReactNode {
  const { status, fault } = useSaving();
  const pending = useTablesShown((tables) => tables.pending);
  if (status === "failed") {
    return (
      <Button
        look="quiet"
        icon={CloudOff}
        data-testid="saving"
        className="text-bad! text-xs"
        onClick={() => reportFailure("Your work is not being saved", fault)}
      >
        Not saved
      </Button>
    );
  }
  if (pending) {
    return (
      <span
        data-testid="saving"
        className="px-2 text-warn text-xs max-sm:sr-only"
        {...tip("Changes to the tables are saved once you apply them")}
      >
        Not applied
      </span>
    );
  }
  return (
    <span
      data-testid="saving"
      className="flex items-center gap-1 text-muted text-xs max-sm:w-4 sm:px-2"
      {...tip(status && "Kept in this browser", status && "Find it under Dataset, or on the first page")}
    >
      {status === "saved" && <Check className="size-3.5" />}
      {/* On a phone the word would wrap the bar. */}
      <span className="max-sm:sr-only">{status && (status === "saved" ? "Saved" : "Saving")}</span>
    </span>
  );
}
