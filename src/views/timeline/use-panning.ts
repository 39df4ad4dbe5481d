import { type RefObject, useEffect, useEffectEvent } from "react";

/** Zooms by a factor around a pixel of the window, or the middle, and then pans by some pixels. */
export type Move = (factor: number, pixels: number, around?: number) => void;

/** How far a press may stray before it pans. */
const SLACK = 4;

/**
 * Lets the time axis be zoomed by Ctrl and the wheel, by a pinch and by keys, and panned sideways by the wheel and by
 * dragging. Scrolling up and down stays the list's own.
 */
export function usePanning(holder: RefObject<HTMLElement | null>, onMove: Move, onPress: (x?: number) => void): void {
  const move = useEffectEvent(onMove);
  const press = useEffectEvent(onPress);
  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const pointers = new Map<number, number>();
    let panning = false;
    const wheel = (event: WheelEvent): void => {
      const { ctrlKey, metaKey, shiftKey, deltaX, deltaY, clientX } = event;
      if (ctrlKey || metaKey) move(2 ** (-Math.max(-100, Math.min(100, deltaY)) / 150), 0, clientX);
      else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) move(1, deltaX || deltaY);
      else return;
      event.preventDefault();
    };
    const down = ({ target, pointerId, clientX }: PointerEvent): void => {
      press(target instanceof HTMLCanvasElement ? clientX : undefined);
      if (target instanceof HTMLCanvasElement) pointers.set(pointerId, clientX);
      panning = false;
    };
    const drag = ({ pointerId, clientX }: PointerEvent): void => {
      const last = pointers.get(pointerId);
      if (last === undefined || document.documentElement.dataset.carrying) return;
      // A bar is picked up within the slack, so twice that is no longer a try at one.
      panning ||= Math.abs(clientX - last) > 2 * SLACK;
      if (!panning) return;
      const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
      if (other === undefined) move(1, last - clientX);
      else move(Math.max(SLACK, Math.abs(clientX - other)) / Math.max(SLACK, Math.abs(last - other)), 0, other);
      pointers.set(pointerId, clientX);
    };
    const key = (event: KeyboardEvent): void => {
      const factor = { "+": 2, "=": 2, "-": 0.5, "0": 1e-9 }[event.key];
      if (factor && !event.ctrlKey && !event.metaKey) move(factor, 0);
    };
    element.addEventListener("wheel", wheel, { ...options, passive: false });
    element.addEventListener("pointerdown", down, options);
    element.addEventListener("keydown", key, options);
    addEventListener("pointermove", drag, options);
    for (const end of ["pointerup", "pointercancel"] as const)
      addEventListener(end, ({ pointerId }) => pointers.delete(pointerId), options);
    return () => listening.abort();
  }, [holder]);
}
