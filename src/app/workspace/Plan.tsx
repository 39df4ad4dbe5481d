import { memo, type ReactNode, use, useDeferredValue, useEffect, useMemo, useState } from "react";
import type { Snapshot } from "../../engine/index.ts";
import type { Picture } from "../../planner/views/picture.ts";
import { Blame, BlameContext } from "../../views/blame.ts";
import { type Interaction, InteractionContext, type Verdict } from "../../views/interaction.ts";
import { Live } from "../../views/live.ts";
import { SwitcherContext } from "../../views/switcher.ts";
import { usePrevious } from "../../views/use-previous.ts";
import { offerEdit, select, useAttention } from "../state/attention.ts";
import { drawerOf } from "../state/drawers.ts";
import { noteDrawn } from "../state/drawing.ts";
import { holdPlan, place } from "../state/editing.ts";
import { hostOf } from "../state/host.ts";
import { messageOf } from "../state/notice.ts";
import { studyShown, useFinding } from "../state/reviewing.ts";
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

/** The picture to show for a view. One that is dated is made again, in the helper thread, as the plan changes. */
function usePicture(opened: Opened, view: number): { picture: Picture; index: number } {
  const first = opened.pictures[view];
  const isAsOpened = useWorkspace(({ plan }) => plan?.snapshot === opened.plan.snapshot);
  const { answer, fault } = useFinding(first.dated ? `picture ${view}` : undefined, (service) => service.picture(view));
  const [last, setLast] = useState({ opened, picture: first, index: view });
  if (fault) throw new Error(fault);
  // A view's first picture is of the plan as it was opened. Rather than show that, the view before stays a moment.
  if (first.dated && !answer && !isAsOpened && last.opened === opened) return last;
  const picture = answer ?? first;
  if (last.opened !== opened || last.picture !== picture) setLast({ opened, picture, index: view });
  return { picture, index: view };
}

/** One of the planner's views of the plan on screen, wired to the page around it. */
export const Plan = memo(function Plan({ opened }: { opened: Opened }): ReactNode {
  const { problem, pictures, example } = opened;
  const [chosen, show] = useState(0);
  const wanted = chosen < pictures.length ? chosen : 0;
  const { picture, index } = usePicture(opened, wanted);
  const latest = useWorkspace((state) => state.plan?.snapshot);
  // Views draw more cheaply during a run, but need not redraw for that before its first plan.
  const live = useWorkspace((state) => isRunning(state) && state.run?.start !== state.plan?.snapshot);
  const wiring = useInteraction(opened);
  const Own = hostOf(example)?.View;
  const isDeclared = !Own && picture.kind !== "react";
  const { answer: remarks } = useFinding(isDeclared ? "remarks" : undefined, (service) => service.remarks());
  // A large plan is drawn in slices, so that a click on Stop need not wait for it. All these go by the same numbers.
  const shown = useDeferredValue(
    useMemo(
      () => ({ problem, picture, index, remarks, snapshot: latest, live, interaction: wiring }),
      [problem, picture, index, remarks, latest, live, wiring],
    ),
  );
  const { snapshot } = shown;
  useEffect(() => noteDrawn(snapshot), [snapshot]);
  const before = usePrevious(snapshot);
  const gentle = useMemo(() => isGentle(before, snapshot), [before, snapshot]);
  const blame = useMemo(() => new Blame(shown.remarks, snapshot), [shown.remarks, snapshot]);
  const switcher = useMemo(
    () => ({ titles: Own ? [] : pictures.map(({ title }) => title), shown: wanted, show }),
    [Own, pictures, wanted],
  );
  const drawer = Own ?? drawerOf(shown.picture);
  const View = drawer instanceof Promise ? use(drawer) : drawer;
  const view = useMemo(
    () =>
      snapshot && (
        <View key={shown.index} problem={shown.problem} picture={shown.picture as never} snapshot={snapshot} />
      ),
    [View, shown.index, shown.problem, shown.picture, snapshot],
  );
  return (
    <InteractionContext value={shown.interaction}>
      <div className="h-full" data-gentle={gentle || undefined}>
        <SwitcherContext value={switcher}>
          <BlameContext value={blame}>
            <Live value={shown.live}>{view}</Live>
          </BlameContext>
        </SwitcherContext>
      </div>
      {/* Tells the page's benchmark that the picture is behind the score. */}
      {snapshot !== latest && <span hidden data-drawing />}
    </InteractionContext>
  );
});
