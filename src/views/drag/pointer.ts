import type { Ref } from "../../engine/index.ts";
import type { Point } from "../interaction.ts";
import { sameThing, thingOf } from "../marks.ts";
import type { Hand, Position, Target } from "./hand.ts";
import type { Surface } from "./surface.ts";

/** How far a press may stray and still be a click. */
const SLACK = { mouse: 4, touch: 10 };
/** A finger that moves sooner scrolls or pans. */
const LONG_PRESS_MILLISECONDS = 300;
/** Carrying something this near to an edge, for this long, scrolls. */
const EDGE = { pixels: 20, milliseconds: 250, pixelsPerMillisecond: 0.6 };

interface Hit {
  readonly things: readonly Ref[];
  readonly surface?: Surface;
  readonly position?: Position;
}

const pointOf = ({ clientX: x, clientY: y }: PointerEvent): Point => ({ x, y });

function hitAt(hand: Hand, target: Element, point: Point): Hit {
  const [element, surface] = [...hand.surfaces].find(([each]) => each.contains(target)) ?? [];
  const spot = surface?.at(point);
  const own = thingOf(target);
  const things = surface?.pick ? [] : own ? [own] : (spot && surface?.contents(spot)?.things) || [];
  return { things, surface, position: element && spot && { element, spot } };
}

function grabbed(hand: Hand, { things, surface }: Hit, by: "mouse" | "touch"): Ref | undefined {
  const thing = hand.movable(things);
  return by === "mouse" && surface?.crowded?.() && !sameThing(thing, hand.interaction.selected) ? undefined : thing;
}

/** Clicks select. The mouse drags at once and a finger after a long press, so all else still scrolls, pans and zooms. */
export function listenToPointer(hand: Hand, root: HTMLElement, signal: AbortSignal): void {
  const onDown = (down: PointerEvent): void => {
    const { target } = down;
    if (!down.isPrimary || down.button !== 0 || !(target instanceof Element) || target.closest("button")) return;
    if (hand.load?.released) return;
    if (hand.load) hand.cancel();
    hand.store.setState({ cursor: undefined });
    // A press on a list itself is on its scroll bar.
    if (target instanceof HTMLElement && target.tagName === "SECTION") return;
    const hit = hitAt(hand, target, pointOf(down));
    if (hit.surface || hit.things.length > 0) follow(hand, root, down, hit, signal);
  };
  const onHover = (event: PointerEvent): void => {
    const { target } = event;
    if (event.buttons || !(target instanceof HTMLElement) || target.closest("button")) return;
    const hit = hitAt(hand, target, pointOf(event));
    target.style.cursor = grabbed(hand, hit, "mouse") ? "grab" : hit.things.length > 0 ? "pointer" : "";
  };
  root.addEventListener("pointerdown", onDown, { signal });
  root.addEventListener("pointermove", onHover, { signal });
  // A browser decides when a touch begins whether anything may keep it from scrolling.
  root.addEventListener("touchmove", () => {}, { signal, passive: false });
}

/** Follows one press to its end. */
function follow(hand: Hand, root: HTMLElement, down: PointerEvent, hit: Hit, outer: AbortSignal): void {
  const by = down.pointerType === "mouse" ? "mouse" : "touch";
  const start = pointOf(down);
  const thing = grabbed(hand, hit, by);
  const pressing = new AbortController();
  const signal = AbortSignal.any([outer, pressing.signal]);
  const options = { signal, capture: true, passive: false };
  let lifted = false;

  const lift = (): void => {
    if (!thing || signal.aborted) return;
    lifted = true;
    hand.pickUp(thing, by, hit.position);
    track(hand, root, signal);
  };
  const giveUp = (): void => {
    pressing.abort();
    if (!hand.load?.released) hand.cancel();
  };
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    hand.pointer = pointOf(event);
    if (lifted || Math.hypot(event.clientX - start.x, event.clientY - start.y) <= SLACK[by]) return;
    if (thing && by === "mouse") lift();
    else giveUp();
  };
  const onUp = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    pressing.abort();
    if (lifted) {
      hand.aim(targetAt(hand, root, pointOf(event)));
      void hand.drop();
      return;
    }
    hand.hold(false);
    if (hit.surface?.pick) hit.surface.pick(start);
    else hand.choose(hit.things);
  };
  const keepStill = (event: Event): void => {
    if (!lifted) return;
    if (event.cancelable) event.preventDefault();
    event.stopPropagation();
  };

  hand.pointer = start;
  // From the press on, so that a running solver does not take the thing from under the pointer.
  if (thing) hand.hold(true);
  if (by === "touch") setTimeout(lift, LONG_PRESS_MILLISECONDS);
  // Without its mousedown, a canvas does not start to pan.
  else if (thing) addEventListener("mousedown", (event) => event.stopPropagation(), options);
  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onUp, options);
  addEventListener("pointercancel", giveUp, options);
  // A second finger means a pinch.
  addEventListener("pointerdown", giveUp, options);
  addEventListener("contextmenu", keepStill, options);
  addEventListener("touchmove", keepStill, options);
  // Touches stay with their first element, even once a list has scrolled it out of the page.
  down.target?.addEventListener("touchmove", keepStill, options);
}

function targetAt(hand: Hand, root: HTMLElement, point: Point): Target | undefined {
  const under = document.elementFromPoint(point.x, point.y);
  if (!under || !root.contains(under)) return undefined;
  if (under.closest("[data-tray]")) return "tray";
  const [element, surface] = [...hand.surfaces].find(([each]) => each.contains(under)) ?? [];
  const spot = surface?.at(point, hand.load?.thing);
  return element && spot && { element, spot };
}

/** Aims once a frame, since scrolling and zooming change what lies under a resting pointer. */
function track(hand: Hand, root: HTMLElement, signal: AbortSignal): void {
  let [last, clear] = [performance.now(), performance.now()];
  const frame = (now: number): void => {
    if (signal.aborted || !hand.load) return;
    const pushes = [...hand.surfaces].flatMap(([element, surface]) => {
      const [across, down] = pushAt(element, surface, hand.pointer);
      return across || down ? { surface, across, down } : [];
    });
    if (pushes.length === 0) clear = now;
    const pixels = now - clear < EDGE.milliseconds ? 0 : Math.min(50, now - last) * EDGE.pixelsPerMillisecond;
    if (pixels > 0) for (const { surface, across, down } of pushes) surface.scrollBy?.(across * pixels, down * pixels);
    last = now;
    hand.aim(targetAt(hand, root, hand.pointer));
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

function pushAt(element: HTMLElement, surface: Surface, { x, y }: Point): [across: number, down: number] {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  if (x < left || x > right || y < top || y > bottom + 2 * EDGE.pixels) return [0, 0];
  const inset = surface.inset?.() ?? { x: 0, y: 0 };
  const push = (at: number, low: number, high: number): number => (at < low ? -1 : at > high ? 1 : 0);
  return [
    push(x, left + Math.max(inset.x, EDGE.pixels), right - EDGE.pixels),
    push(y, top + Math.max(inset.y, EDGE.pixels), bottom - EDGE.pixels),
  ];
}
