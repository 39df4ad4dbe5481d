import { create } from "zustand";
import type { Edited, GridFault } from "../../files/tables/edit.ts";
import { changesSettled, holdPlan, revise } from "../state/editing.ts";
import { messageOf, reportSuccess } from "../state/notice.ts";
import { runSettled } from "../state/run.ts";
import { inWorker } from "../state/worker.ts";
import { type Opened, planData, useWorkspace } from "../state/workspace.ts";
import type { Grids } from "./grids.ts";
import { useTablesShown } from "./shown.ts";

/** A problem's tables, as they are being edited. They reach the problem only when they are applied. */
export interface Draft {
  readonly example: string;
  /** What they were made from. */
  readonly problem: unknown;
  readonly grids: Grids;
  readonly undoable: readonly Grids[];
  readonly redoable: readonly Grids[];
  /** What the last Apply found. */
  readonly faults?: readonly GridFault[];
  readonly applying?: boolean;
}

interface Drafts {
  readonly draft?: Draft;
  /** Changes to problems that are no longer open, so that a look at another one loses nothing. */
  readonly left: readonly Draft[];
}

/** Mended cells leave the list of faults once typing has paused for this long. */
const RECHECK_MILLISECONDS = 300;

export const useDrafts = create<Drafts>(() => ({ left: [] }));

export const isChanged = (draft?: Draft): draft is Draft => Boolean(draft?.undoable.length);

useDrafts.subscribe(({ draft }) => useTablesShown.setState({ pending: isChanged(draft) }));

useWorkspace.subscribe(({ opened }, before) => {
  if (opened?.serial === before.opened?.serial) return;
  useDrafts.setState(({ draft, left }) => ({ draft: undefined, left: isChanged(draft) ? [...left, draft] : left }));
  const mayReturn = useDrafts.getState().left.some(({ example }) => example === opened?.example);
  // The editor reports a failure when it is opened.
  if (opened && mayReturn) refresh(opened).catch(() => undefined);
});

addEventListener("beforeunload", (event) => {
  const { draft, left } = useDrafts.getState();
  if (isChanged(draft) || left.length > 0) event.preventDefault();
});

function update(change: (draft: Draft) => Partial<Draft> | undefined): void {
  useDrafts.setState(({ draft }) => ({ draft: draft && { ...draft, ...change(draft) } }));
}

const contentOf = (grids: Grids): string => JSON.stringify(grids.map(({ key, rows }) => [key, rows]));

/** Follows the open problem, unless that would lose changes. Those that were left on the same tables come back. */
export async function refresh(opened: Opened): Promise<void> {
  const { example, problem } = opened;
  const isDue = (): boolean => {
    const { draft } = useDrafts.getState();
    return draft?.problem !== problem && !isChanged(draft) && useWorkspace.getState().opened?.problem === problem;
  };
  if (!isDue()) return;
  const grids = await inWorker((service) => service.showTables(planData(opened, opened.plan)));
  if (!isDue()) return;
  const { left } = useDrafts.getState();
  const own = left.find((one) => one.example === example && contentOf(one.undoable[0]) === contentOf(grids));
  useDrafts.setState({
    draft: { example, grids, undoable: [], redoable: [], ...own, problem, applying: false },
    left: left.filter((one) => one !== own),
  });
}

const read = (opened: Opened, grids: Grids): Promise<Edited<unknown>> =>
  inWorker<Edited<unknown>>((service) =>
    service.readTables(planData(opened, useWorkspace.getState().plan ?? opened.plan), grids),
  );

function recheck(): void {
  const { draft } = useDrafts.getState();
  const isCurrent = (): boolean => useDrafts.getState().draft?.grids === draft?.grids;
  if (!draft?.faults) return;
  setTimeout(async () => {
    const { opened } = useWorkspace.getState();
    // If the check fails, so will Apply, which says why.
    const found = opened && isCurrent() && (await read(opened, draft.grids).catch(() => undefined));
    if (found && isCurrent()) update(() => ({ faults: found.faults }));
  }, RECHECK_MILLISECONDS);
}

export function edit(grids: Grids): void {
  update((draft) => ({ grids, undoable: [...draft.undoable, draft.grids], redoable: [] }));
  recheck();
}

export function travel(from: "undoable" | "redoable"): void {
  const to = from === "undoable" ? "redoable" : "undoable";
  update((draft) => {
    const grids = draft[from].at(-1);
    return grids && { grids, [from]: draft[from].slice(0, -1), [to]: [...draft[to], draft.grids] };
  });
  recheck();
}

/** Redo brings the changes back. */
export const discard = (): void =>
  update(({ grids, undoable: [first = grids] }) => ({
    grids: first,
    undoable: [],
    redoable: [grids],
    faults: undefined,
  }));

/** Gives the faults if the tables are refused. They then stay as they are, and so does the problem. */
export async function apply(): Promise<readonly GridFault[] | undefined> {
  const { draft } = useDrafts.getState();
  const serial = useWorkspace.getState().opened?.serial;
  const isOpen = (): boolean => useWorkspace.getState().opened?.serial === serial;
  if (!isChanged(draft) || draft.applying) return undefined;
  update(() => ({ applying: true, faults: undefined }));
  await changesSettled().then(runSettled);
  // The plan that carries over is the one on screen, so a run has to wait.
  const release = holdPlan();
  const { opened } = useWorkspace.getState();
  let faults: readonly GridFault[] | undefined;
  try {
    const found = opened && isOpen() && (await read(opened, draft.grids));
    if (!found || !isOpen()) return undefined;
    faults = found.faults;
    if (found.faults) return faults;
    await revise("Edit the tables", { problem: found.problem, renamed: found.renamed });
    if (isOpen()) update(({ grids }) => afterApply(draft.grids, grids));
    reportSuccess("The problem is changed", found.notices);
  } catch (error) {
    faults = [{ message: messageOf(error) }];
  } finally {
    release();
    if (isOpen()) update(() => ({ applying: false, faults }));
  }
  return faults;
}

/** What was typed meanwhile is still to be applied, and its rows now come from the applied ones. */
function afterApply(applied: Grids, typed: Grids): Partial<Draft> {
  if (typed === applied) return { undoable: [], redoable: [] };
  const rebased = (grids: Grids): Grids =>
    grids.map((grid, at) => {
      const labels = new Map(applied[at].origins.map(({ was, label }) => [was ?? label, label]));
      return { ...grid, origins: grid.origins.map((one) => ({ ...one, was: labels.get(one.was ?? one.label) })) };
    });
  return { grids: rebased(typed), undoable: [rebased(applied)], problem: useWorkspace.getState().opened?.problem };
}
