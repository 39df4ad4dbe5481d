import type { Change, Holds, ScoredPlan } from "../../../workers/protocol.ts";
import type { Pin, Placement } from "../../engine/index.ts";
import { inWords } from "../../views/short-text.ts";
import { navigate, useAddress } from "./address.ts";
import { changeConfig, fitScoresTo, readSettings } from "./config.ts";
import { reportFailure, reportSuccess } from "./notice.ts";
import { study } from "./reviewing.ts";
import { abandonRun, putRunAway, runSettled, tellRun } from "./run.ts";
import { inWorker } from "./worker.ts";
import {
  addressOf,
  type Draft,
  draftOf,
  isRunning,
  type Opened,
  planData,
  remember,
  termsOf,
  useWorkspace,
} from "./workspace.ts";

// Every change goes one way, idle or during a run: the helper works it out from the plan on screen, and may refuse
// it. Only then does the page show it, and a run go on from it.

let queue: Promise<unknown> = Promise.resolve();

/** Keeps the plan on screen as it is, while a run goes on, until the function that it gives is called. */
export function holdPlan(): () => void {
  useWorkspace.setState(({ holders }) => ({ holders: holders + 1 }));
  let held = true;
  return () => {
    if (held) useWorkspace.setState(({ holders }) => ({ holders: holders - 1 }));
    held = false;
    const { holders, withheld } = useWorkspace.getState();
    if (holders > 0 || !withheld) return;
    useWorkspace.setState({ plan: withheld, withheld: undefined });
    // Its run may have ended meanwhile, without the costs by rule.
    void rescore();
  };
}

/** Changes are served in turn, and the plan on screen waits for each. */
function inTurn(change: (now: Draft, show: typeof commit) => Promise<void>): Promise<void> {
  const serial = useWorkspace.getState().opened?.serial;
  const isStillOpen = (): boolean => useWorkspace.getState().opened?.serial === serial;
  const done = queue.then(runSettled).then(async () => {
    const { opened, plan, holds } = useWorkspace.getState();
    if (!opened || !plan || !isStillOpen()) return;
    const release = holdPlan();
    await change({ opened, plan, holds }, (...shown) => void (isStillOpen() && commit(...shown))).finally(release);
  });
  queue = done.catch(() => undefined);
  return done;
}

/** Resolves once all changes asked for so far are made or refused. */
export const changesSettled = (): Promise<unknown> => queue;

function commit(draft: Draft, action?: string): void {
  const before = useWorkspace.getState();
  if (action) remember(action);
  const isOtherProblem = draft.opened.problem !== before.opened?.problem;
  useWorkspace.setState({ ...draft, stepping: undefined, ...(isOtherProblem && { earlier: [] }) });
  if (isOtherProblem && before.opened) {
    const address = useAddress.getState();
    if (address.example === draft.opened.example) navigate({ ...address, ...addressOf(draft.opened) }, "replace");
    fitSettings(before.opened, draft.opened);
  }
  tellRun(isOtherProblem || draft.plan.score.text !== before.plan?.score.text, isOtherProblem);
}

/** An option's rules and their level go when it is switched off, and settings that name them would be refused. */
export function fitSettings(before: Opened, now: Opened): void {
  if (before.zero !== now.zero && before.example === now.example) fitScoresTo(now.zero);
  const has = ({ rules }: Opened, name: string): boolean => rules.some((rule) => rule.name === name);
  const weights = Object.entries(readSettings().config.weights ?? {});
  const kept = weights.filter(([name]) => has(now, name) || !has(before, name));
  if (kept.length < weights.length) changeConfig({ weights: kept.length > 0 ? Object.fromEntries(kept) : undefined });
}

/** By today's weights, as far as this problem has their rules. */
async function scored({ opened, plan, holds }: Draft): Promise<Draft> {
  const weights = Object.entries(readSettings().config.weights ?? {}).filter(([name]) =>
    opened.rules.some((rule) => rule.name === name),
  );
  const terms = { ...holds, weights: Object.fromEntries(weights) };
  const fresh = await inWorker((service) => service.score(planData(opened, plan), terms), opened.example);
  return { opened, holds, plan: { ...fresh, snapshot: plan.snapshot } };
}

/** Whether this plan was scored with the weights in the settings. */
export function isWeighted({ rules }: ScoredPlan): boolean {
  const { weights } = readSettings().config;
  const state = useWorkspace.getState();
  return (state.opened?.plan.rules ?? []).every(({ name, weight }) => {
    const rule = rules.find((one) => one.name === name);
    return rule?.weight === (weights?.[name] ?? weight) && (isRunning(state) || !Number.isNaN(rule.penalty));
  });
}

/** Brings the score, and a run, in line with the weights. */
export function rescore(): Promise<void> {
  return inTurn(async (now, show) => {
    // On the way to another page or problem, the address already has that one's weights.
    if (isWeighted(now.plan) || useAddress.getState().example !== now.opened.example) return;
    const draft = await scored(now);
    if (useWorkspace.getState().plan !== now.plan) return;
    if (isRunning(useWorkspace.getState())) show(draft);
    else useWorkspace.setState({ plan: draft.plan });
  }).catch((error) => reportFailure("The plan could not be scored", error));
}

/** Rejects with the reason if the change is refused. */
export function revise(action: string, change: Change): Promise<void> {
  return inTurn(async (now, show) => {
    const { opened, plan } = now;
    const { loaded, ...revised } = await inWorker((service) =>
      service.revise(planData(opened, plan), termsOf(now), change),
    );
    if (!("options" in change))
      return show({ ...revised, opened: { ...opened, ...loaded, published: undefined, edited: true } }, action);
    // The problem is still the dataset's, so the plan for Reset carries over too.
    const start = await inWorker((service) => service.withOptions(planData(opened, opened.plan), change.options));
    const first =
      plan.snapshot === opened.plan.snapshot ? { ...start.plan, snapshot: revised.plan.snapshot } : start.plan;
    show(
      {
        ...revised,
        opened: { ...opened, ...loaded, published: opened.published, plan: first, chosenOptions: change.options },
      },
      action,
    );
  });
}

/** Shows another plan of the open problem, as a file brings it. Pins, kept plans and Undo stay. */
export function takePlan(action: string, problem: unknown): Promise<void> {
  abandonRun();
  putRunAway();
  return inTurn(async (now, show) => {
    const { opened, plan } = now;
    const { loaded, ...revised } = await inWorker((service) =>
      service.revise(planData(opened, plan), termsOf(now), { problem }),
    );
    show({ ...revised, opened: { ...opened, ...loaded, published: opened.published } }, action);
  });
}

export function switchOption(name: string, on: boolean): Promise<void> {
  const others = useWorkspace.getState().opened?.options.filter((other) => other !== name) ?? [];
  return revise(`Switch ${on ? "on" : "off"} ${inWords(name).toLowerCase()}`, {
    options: on ? [...others, name] : others,
  }).catch((error) => reportFailure("The option could not be changed", error));
}

/** During a run the moved thing is pinned too, or the solver would take it back within the second. */
export function place(placements: readonly Placement[]): Promise<void> {
  return inTurn(async (now, show) => {
    const { plan, name = "things", pin } = await study(now, (service) => service.place(placements));
    if (!pin || !isRunning(useWorkspace.getState())) return show({ ...now, plan }, `Move ${name}`);
    show({ ...now, plan, holds: { ...now.holds, pins: [...now.holds.pins, pin] } }, `Move ${name}`);
    const pinned = "owner" in placements[0] ? `The route up to ${name}` : name;
    reportSuccess(`${pinned} is pinned, so that the run leaves it there`);
  }).catch((error) => reportFailure("It cannot move there", error));
}

/** Changes what goes with the problem and its plan. Giving `now` back changes nothing. It rejects if it is refused. */
export const changeDraft = (action: string, change: (now: Draft) => Promise<Draft>): Promise<void> =>
  inTurn(async (now, show) => {
    const draft = await change(now);
    if (draft !== now) show(await scored(draft), action);
  });

function changeHolds(action: string, failure: string, change: (now: Draft) => Promise<Holds> | Holds): Promise<void> {
  return changeDraft(action, async (now) => ({ ...now, holds: await change(now) })).catch((error) =>
    reportFailure(failure, error),
  );
}

export const changePins = (action: string, change: (pins: readonly Pin[]) => readonly Pin[]): Promise<void> =>
  changeHolds(action, "The pins could not be changed", ({ holds }) => ({ ...holds, pins: change(holds.pins) }));

/** Without a price, changes are free again. `afresh` counts them from the plan on screen. */
export const priceDisruption = (weight: number | undefined, afresh = false): Promise<void> =>
  changeHolds(
    weight === undefined ? "Lift the price on changes" : "Put a price on changes",
    "Changes could not be priced",
    async ({ opened, plan, holds: { pins, disruption } }) => {
      if (weight === undefined) return { pins };
      const kept = afresh ? undefined : disruption?.from;
      const from = kept ?? (await inWorker((service) => service.assignments(planData(opened, plan))));
      return { pins, disruption: { from, weight } };
    },
  );

/** Back to the plan as it was loaded, or as the last edit of the problem left it. What is pinned stays. */
export function reset(): Promise<void> {
  abandonRun();
  putRunAway();
  return inTurn(async (now, show) => {
    const { opened, holds } = now;
    const plan =
      holds.pins.length > 0 ? await study(now, (service) => service.reset(opened.plan.snapshot)) : opened.plan;
    const needsScore = holds.disruption || !isWeighted(plan);
    const draft = needsScore ? await scored({ ...now, plan }) : { ...now, plan };
    show(draft, plan.snapshot === now.plan.snapshot ? undefined : "Reset");
  }).catch((error) => reportFailure("The plan could not be reset", error));
}

function travel(from: "undoable" | "redoable", to: "undoable" | "redoable"): Promise<void> {
  return inTurn(async (_now, show) => {
    const past = useWorkspace.getState()[from].at(-1);
    if (!past) return;
    const draft = await scored(past);
    const state = useWorkspace.getState();
    if (state[from].at(-1) !== past) return;
    if (past.isRun) {
      abandonRun();
      putRunAway();
    }
    const left = { ...past, ...draftOf(state) };
    useWorkspace.setState({ [from]: state[from].slice(0, -1), [to]: [...state[to], left] });
    show(draft);
  }).catch((error) => reportFailure("That could not be taken back", error));
}

export const undo = (): Promise<void> => travel("undoable", "redoable");
export const redo = (): Promise<void> => travel("redoable", "undoable");
