import { create } from "zustand";
import type { Edited, GridFault } from "../../files/tables/edit.ts";
import type { Grid } from "../../formats/sheets/table.ts";
import { changeProblem, changesSettled, holdPlan } from "../state/editing.ts";
import { messageOf, reportSuccess } from "../state/notice.ts";
import { runSettled } from "../state/run.ts";
import { inWorker } from "../state/worker.ts";
import { type Opened, planData, useWorkspace } from "../state/workspace.ts";
import { useTablesShown } from "./shown.ts";

/** A problem's tables, as they are being edited. They reach the problem only when they are applied. */
export interface Draft {
  /** What they were made from. */
  readonly problem: unknown;
  readonly grids: readonly Grid[];
  readonly undoable: readonly (readonly Grid[])[];
  readonly redoable: readonly (readonly Grid[])[];
  readonly fault?: GridFault;
  readonly applying?: boolean;
}

/** By example, so that a look at another one loses nothing. */
export const useDrafts = create<Readonly<Record<string, Draft | undefined>>>(() => ({}));

export const isChanged = (draft?: Draft): boolean => Boolean(draft?.undoable.length);

useDrafts.subscribe((drafts) => {
  useTablesShown.setState({ pending: Object.keys(drafts).filter((example) => isChanged(drafts[example])) });
});
addEventListener("beforeunload", (event) => {
  if (useTablesShown.getState().pending.length > 0) event.preventDefault();
});

export function update(example: string, change: (draft: Draft) => Partial<Draft> | undefined): void {
  const draft = useDrafts.getState()[example];
  if (draft) useDrafts.setState({ [example]: { ...draft, ...change(draft) } });
}

/** Follows the open problem, unless that would lose changes. */
export async function refresh(opened: Opened): Promise<void> {
  const { example, problem } = opened;
  const isDue = (): boolean => {
    const draft = useDrafts.getState()[example];
    return draft?.problem !== problem && !isChanged(draft) && useWorkspace.getState().opened?.problem === problem;
  };
  if (!isDue()) return;
  const grids = await inWorker((service) => service.showTables(planData(opened, opened.plan)));
  if (isDue()) useDrafts.setState({ [example]: { problem, grids, undoable: [], redoable: [] } });
}

export function edit(example: string, change: (grids: readonly Grid[]) => readonly Grid[]): void {
  update(example, ({ grids, undoable }) => {
    try {
      return { grids: change(grids), undoable: [...undoable, grids], redoable: [], fault: undefined };
    } catch (error) {
      return { fault: { message: messageOf(error) } };
    }
  });
}

export function travel(example: string, from: "undoable" | "redoable"): void {
  const to = from === "undoable" ? "redoable" : "undoable";
  update(example, (draft) => {
    const grids = draft[from].at(-1);
    return grids && { grids, [from]: draft[from].slice(0, -1), [to]: [...draft[to], draft.grids], fault: undefined };
  });
}

/** Redo brings the changes back. */
export const discard = (example: string): void =>
  update(example, ({ grids, undoable: [first = grids] }) => ({
    grids: first,
    undoable: [],
    redoable: [grids],
    fault: undefined,
  }));

/** If the tables are refused, they stay as they are, and so does the problem. */
export async function apply(example: string): Promise<void> {
  const draft = useDrafts.getState()[example];
  if (!draft || !isChanged(draft) || draft.applying) return;
  update(example, () => ({ applying: true, fault: undefined }));
  await changesSettled().then(runSettled);
  // The plan that carries over is the one on screen, so a run has to wait.
  const release = holdPlan();
  try {
    const { opened, plan } = useWorkspace.getState();
    if (opened?.example !== example || !plan) return;
    const read = await inWorker<Edited<unknown>>((service) => service.readTables(planData(opened, plan), draft.grids));
    if (read.fault) return update(example, () => ({ fault: read.fault }));
    if (useWorkspace.getState().opened?.serial !== opened.serial) return;
    await changeProblem("Edit the tables", read.problem);
    // What was typed meanwhile is still to be applied.
    const { problem } = useWorkspace.getState().opened ?? opened;
    update(example, ({ grids }) =>
      grids === draft.grids ? { undoable: [], redoable: [] } : { undoable: [draft.grids], problem },
    );
    reportSuccess("The problem is changed", read.notices);
  } catch (error) {
    update(example, () => ({ fault: { message: messageOf(error) } }));
  } finally {
    release();
    update(example, () => ({ applying: false }));
  }
}
