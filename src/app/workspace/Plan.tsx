import { memo, type ReactNode, useDeferredValue, useEffect, useMemo } from "react";
import type { Snapshot } from "../../engine/index.ts";
import { type Interaction, InteractionContext, type Verdict } from "../../views/interaction.ts";
import { Live } from "../../views/live.ts";
import { usePrevious } from "../../views/use-previous.ts";
import { offerEdit, select, useAttention } from "../state/attention.ts";
import { noteDrawn } from "../state/drawing.ts";
import { holdPlan, place } from "../state/editing.ts";
import { messageOf } from "../state/notice.ts";
import { studyShown } from "../state/reviewing.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { verdictOn } from "./change-words.ts";
import { pinnedRefs } from "./inspect/pins.ts";

const NOTHING: Interaction["lit"] = [];

/** The eye cannot follow more changes at once, and animating them would stall the page. */
const MOST_FOLLOWED = 24;

function isGentle(before: Snapshot | undefined, now: Snapshot | undefined): boolean {
  if (!before || !now || before === now) return false;
  let changes = 0;
  return Object.entries(now.values).every(([key, values]) => {
    const earlier = before.values[key];
    return values.every((value, at) => value === earlier?.[at] || ++changes <= MOST_FOLLOWED);
  });
}

const preview = (placements: Parameters<Interaction["preview"]>[0]): Promise<Verdict> =>
  studyShown((service) => service.preview(placements)).then(
    (effect) => verdictOn(effect, useWorkspace.getState().opened as Opened),
    (error) => ({ tone: "refused", change: messageOf(error) }),
  );

let release: (() => void) | undefined;

function hold(on: boolean): void {
  if (on) release ??= holdPlan();
  else {
    release?.();
    release = undefined;
  }
}

const pickPoint: Interaction["pickPoint"] = ({ x, y }) => {
  const { edit } = useAttention.getState();
  if (edit) offerEdit({ offer: edit.offer, input: { ...edit.input, point: [x, y] } });
};

function useInteraction(opened: Opened): Interaction {
  const lit = useAttention(({ light, ruleLight }) => (light ?? ruleLight)?.things ?? NOTHING);
  const selected = useAttention((attention) => attention.selected);
  const picking = useAttention(({ edit }) => edit?.picking);
  const named = useWorkspace(({ holds }) => holds.pins);
  const pins = useMemo(() => pinnedRefs(named, opened), [named, opened]);
  useEffect(() => () => hold(false), []);
  return useMemo(
    () => ({ lit, selected, select, pins, preview, place, hold, pickPoint: picking ? pickPoint : undefined }),
    [lit, selected, pins, picking],
  );
}

/** The example's view of the plan on screen, wired to the page around it. */
export const Plan = memo(function Plan({ opened }: { opened: Opened }): ReactNode {
  const { face, problem } = opened;
  const latest = useWorkspace((state) => state.plan?.snapshot);
  // Views draw more cheaply during a run, but need not redraw for that before its first plan.
  const live = useWorkspace((state) => isRunning(state) && state.run?.start !== state.plan?.snapshot);
  const wiring = useInteraction(opened);
  // A large plan is drawn in slices, so that a click on Stop need not wait for it. All these go by the same numbers.
  const shown = useDeferredValue(
    useMemo(() => ({ problem, snapshot: latest, live, interaction: wiring }), [problem, latest, live, wiring]),
  );
  const { snapshot } = shown;
  useEffect(() => noteDrawn(snapshot), [snapshot]);
  const before = usePrevious(snapshot);
  const gentle = useMemo(() => isGentle(before, snapshot), [before, snapshot]);
  const view = useMemo(
    () => snapshot && <face.View problem={shown.problem} snapshot={snapshot} />,
    [face, shown.problem, snapshot],
  );
  return (
    <InteractionContext value={shown.interaction}>
      <div className="h-full" data-gentle={gentle || undefined}>
        <Live value={shown.live}>{view}</Live>
      </div>
      {/* Tells the page's benchmark that the picture is behind the score. */}
      {snapshot !== latest && <span hidden data-drawing />}
    </InteractionContext>
  );
});
