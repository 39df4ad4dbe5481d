import { create } from "zustand";
import type { SolverConfig } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { datasetTitle } from "../workspace/dataset-words.ts";
import { standingOf } from "../workspace/score-words.ts";
import { navigate, useAddress } from "./address.ts";
import { readSettings } from "./config.ts";
import { storageFault } from "./database.ts";
import { drawn } from "./drawing.ts";
import { hostOf } from "./host.ts";
import { readLink, writeLink } from "./link.ts";
import { messageOf, reportFailure, reportSuccess, withdraw } from "./notice.ts";
import { type Claim, claim, claimNew } from "./ownership.ts";
import { study } from "./reviewing.ts";
import { sleep } from "./sleep.ts";
import {
  type Contents,
  type KeptPlan,
  readSummary,
  readWork,
  type Summary,
  useSavedWork,
  writeWork,
} from "./storage.ts";
import { inWorker } from "./worker.ts";
import { addressOf, type Draft, draftOf, isRunning, type Opened, planData, useWorkspace } from "./workspace.ts";

/** A run's plans are saved no more often than this, and saving takes at most a tenth of its time. */
const RUN_MILLISECONDS = 1500;
const NOT_SAVED = "Your work is not being saved";

interface State extends Draft {
  readonly kept: readonly KeptPlan[];
  /** The settings, as the address has them. */
  readonly config?: string;
}

/** One problem from its opening on. Its last changes are still saved after another has been opened. */
interface Work {
  claim: Claim;
  latest: State;
  /** What is stored, or needs no storing since its link repeats it. */
  safe?: State;
  wasStored: boolean;
  /** There while another page is shown. It resolves once the claim is let go, so that another tab can take it. */
  away?: Promise<void>;
  /** There while the claim is being taken again. */
  back?: Promise<void>;
}

export const useSaving = create<{ status?: "saving" | "saved" | "failed"; fault?: string }>(() => ({}));

let current: Work | undefined;
let saving: Promise<void> = Promise.resolve();
const waiting = new Set<Work>();
/** What the browser would not store, so that it at least outlives a change of the planner's code. */
const unstored = new Map<string, { summary: Summary; contents: Contents }>();
const startTexts = new WeakMap<Opened, string>();

const isSame = (a: State, b?: State): boolean =>
  a.opened === b?.opened &&
  a.plan.snapshot === b.plan.snapshot &&
  a.plan.score.text === b.plan.score.text &&
  a.holds === b.holds &&
  a.kept === b.kept &&
  a.config === b.config;

function stateNow(config: string | undefined): State {
  const state = useWorkspace.getState();
  return { ...(draftOf(state) as Draft), kept: state.kept, config };
}

/** The id under which the open work is, or will be, saved. */
export const currentWork = (): string | undefined => current?.claim.id;

/** Whether the open work has been stored in full, or deleted since, so that it can make way for a fresh start. */
export const isPutAway = (): boolean => !current || (current.wasStored && useSaving.getState().status !== "failed");

/** Call before the workspace shows another problem. Gives the function to call once it does. */
export function switchWork(claimed: Claim): (needsSaving: boolean) => void {
  const left = current;
  current = undefined;
  if (left) void saving.then(() => left.claim.release());
  return (needsSaving) => {
    const latest = stateNow(useAddress.getState().config);
    current = { claim: claimed, latest, safe: needsSaving ? undefined : latest, wasStored: claimed.revision > 0 };
    useSaving.setState({ status: claimed.revision > 0 ? "saved" : undefined, fault: undefined });
    noteChange();
  };
}

/** Lets go of the open work once it is saved, or once `patience` is over, so that it can be opened again. */
export async function closeWork(patience: Promise<void>): Promise<void> {
  await Promise.race([saving, patience]);
  current?.claim.release();
  current = undefined;
}

/** Saved work, with a claim on it, or on a copy of it if another tab has it open. */
export async function takeSavedWork(
  id: string,
): Promise<{ summary: Summary; contents: Contents; claim: Claim } | undefined> {
  await saving;
  const claimed = await claim(id, 0);
  const found =
    unstored.get(id) ??
    (await readWork(id).catch((error) => reportFailure("Saved work could not be read", storageFault(error))));
  if (!found) return void claimed?.release();
  const { revision, copy, link } = found.summary;
  return { ...found, claim: claimed ? { ...claimed, revision, copy } : claimCopy(link) };
}

/** Copies of work on one dataset are numbered, so that the list tells them apart. */
function claimCopy(link: string): Claim {
  const datasetOf = (one: string): string => writeLink({ ...readLink(one), config: undefined, options: undefined });
  const others = useSavedWork.getState().filter((one) => datasetOf(one.link) === datasetOf(link));
  return { ...claimNew(), copy: 1 + Math.max(0, ...others.map(({ copy = 0 }) => copy)) };
}

/** On coming back from another page. Work that another tab has taken or changed meanwhile is no longer the open one. */
export async function takeWorkBack(): Promise<void> {
  const work = current;
  if (!work?.away) return;
  work.back ??= work.away.then(async () => {
    const { id, revision, copy } = work.claim;
    const claimed = await claim(id, revision);
    const stored = claimed && (await readSummary(id).catch(() => undefined));
    [work.away, work.back] = [undefined, undefined];
    if (claimed && work === current && (stored?.revision ?? revision) === work.claim.revision) {
      work.claim = { ...claimed, copy };
      return;
    }
    claimed?.release();
    if (work === current) current = undefined;
  });
  await work.back;
}

function noteChange(): void {
  const work = current;
  if (!work) return;
  const address = useAddress.getState();
  // On the way to another page or problem, the address already has that one's settings.
  work.latest = stateNow(address.work === work.claim.id ? address.config : work.latest.config);
  if (!isSame(work.latest, work.safe)) schedule(work);
  if (address.example !== work.latest.opened.example) work.away ??= saving.then(() => work.claim.release());
}

function schedule(work: Work): void {
  if (useSaving.getState().status !== "failed") useSaving.setState({ status: "saving" });
  if (waiting.has(work)) return;
  waiting.add(work);
  saving = saving.then(async () => {
    // What the solver has found is shown first.
    if (isRunning(useWorkspace.getState())) await drawn();
    waiting.delete(work);
    const start = performance.now();
    const { holds, opened } = work.latest;
    if (!isSame(work.latest, work.safe)) await save(work);
    if (work === current && useSaving.getState().status === "saving" && isSame(work.latest, work.safe))
      useSaving.setState({ status: work.claim.revision > 0 ? "saved" : undefined });
    const until = performance.now() + Math.max(RUN_MILLISECONDS, 9 * (performance.now() - start));
    // What the user does is saved at once. Only what the solver finds has to wait.
    const onlySolving = (): boolean =>
      work === current &&
      isRunning(useWorkspace.getState()) &&
      work.latest.holds === holds &&
      work.latest.opened === opened;
    while (onlySolving() && performance.now() < until) await sleep(50);
  });
}

/** Problem, plan, pins, disruption and settings as one file. */
export const writeWorkFile = (draft: Draft, settings: SolverConfig): Promise<string> =>
  study(draft, (service) => service.writeWork(settings, draft.opened.publication));

async function contentsOf(state: State): Promise<Contents> {
  const { opened, kept } = state;
  const text = await writeWorkFile(state, readSettings(state.config ?? null).config);
  const start =
    startTexts.get(opened) ??
    (await inWorker((service) => service.write(planData(opened, opened.plan), "json"), opened.example));
  startTexts.set(opened, start);
  return { text, start, kept, published: opened.published, edited: opened.edited };
}

async function save(work: Work): Promise<void> {
  const state = work.latest;
  const { opened, plan, holds, config } = state;
  const summary = (): Summary => ({
    id: work.claim.id,
    revision: work.claim.revision + 1,
    link: writeLink({ ...addressOf(opened), config }),
    title: datasetTitle(opened) + (work.claim.copy ? `, copy ${work.claim.copy}` : ""),
    copy: work.claim.copy,
    standing: standingOf(plan, opened) + (holds.pins.length > 0 ? `, ${plural(holds.pins.length, "pin")}` : ""),
    savedAt: Date.now(),
  });
  let describe = messageOf;
  try {
    const contents = await contentsOf(state);
    describe = storageFault;
    if (hostOf(opened.example))
      unstored.set(work.claim.id, { summary: { ...summary(), revision: work.claim.revision }, contents });
    while (!(await writeWork(summary(), contents))) {
      rename(work);
      reportSuccess("Another tab has changed this work, so this tab goes on with a copy");
    }
    unstored.delete(work.claim.id);
    work.claim.revision++;
    work.safe = state;
    work.wasStored = true;
    if (work !== current || useSaving.getState().status !== "failed") return;
    useSaving.setState({ status: "saving", fault: undefined });
    withdraw(NOT_SAVED);
  } catch (error) {
    const fault = `${describe(error)} To keep your work, choose Export, then Everything.`;
    if (useSaving.getState().fault !== fault) reportFailure(NOT_SAVED, fault);
    if (work === current) useSaving.setState({ status: "failed", fault });
  }
}

function rename(work: Work): void {
  const old = work.claim;
  old.release();
  work.claim = claimCopy(writeLink(addressOf(work.latest.opened)));
  const address = useAddress.getState();
  if (address.work === old.id) navigate({ ...address, work: work.claim.id }, "replace");
}

useWorkspace.subscribe(noteChange);
useAddress.subscribe(noteChange);

useSavedWork.subscribe((all, before) => {
  if (!current) return;
  const has = (list: readonly Summary[]): boolean => list.some(({ id }) => id === current?.claim.id);
  if (has(before) && !has(all)) {
    // It was deleted, and comes back only with its next change.
    current.claim.revision = 0;
    if (useSaving.getState().status === "saved") useSaving.setState({ status: undefined });
  }
  // Deleting may have made room.
  if (all.length < before.length && useSaving.getState().status === "failed") noteChange();
});

addEventListener("beforeunload", (event) => {
  const { status } = useSaving.getState();
  if (status === "failed" || (status === "saving" && !isRunning(useWorkspace.getState()))) event.preventDefault();
});
