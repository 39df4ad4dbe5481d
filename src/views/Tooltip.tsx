import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";

/** A title, then further lines. Empty ones are left out. */
export type TipLines = readonly (string | false | undefined)[];

export const tipText = (lines: TipLines): string => lines.filter(Boolean).join("\n");

/** Spread it on any HTML or SVG element to say what it is: `<td {...tip("Room B", "40 seats")}>`. */
export const tip = (...lines: TipLines): { "data-tip": string } => ({ "data-tip": tipText(lines) });

interface Shown {
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

const GAP = 14;
const REFRESH_MILLISECONDS = 200;

const textOf = (element: Element | null): string => element?.closest("[data-tip]")?.getAttribute("data-tip") ?? "";

/** The page's one tooltip. Thousands of cells then need an attribute each, not a component each. */
export function Tooltip(): ReactNode {
  const [shown, setShown] = useState<Shown>();
  const box = useRef<HTMLDivElement>(null);

  useEffect(() => {
    let timer: number | undefined;
    const hide = (): void => {
      clearInterval(timer);
      setShown(undefined);
    };
    // The plan changes under a resting pointer, so the text is read again and again.
    const follow = (find: () => Element | null, x: number, y: number): void => {
      hide();
      const show = (text: string): void => setShown(text ? { text, x, y } : undefined);
      const text = textOf(find());
      if (!text) return;
      show(text);
      timer = window.setInterval(() => show(textOf(find())), REFRESH_MILLISECONDS);
    };
    const point = ({ clientX: x, clientY: y }: PointerEvent): void =>
      follow(() => document.elementFromPoint(x, y), x, y);
    const focus = ({ target }: FocusEvent): void => {
      if (!(target instanceof Element && target.matches(":not(canvas):focus-visible"))) return;
      const { left, bottom } = target.getBoundingClientRect();
      follow(() => target, left - GAP, bottom - GAP / 2);
    };
    const listening = new AbortController();
    const { signal } = listening;
    document.addEventListener("pointermove", point, { signal });
    document.addEventListener("pointerdown", point, { signal });
    document.addEventListener("focusin", focus, { signal });
    document.addEventListener("focusout", hide, { signal });
    document.addEventListener("keydown", hide, { signal });
    document.addEventListener("scroll", hide, { signal, capture: true });
    document.documentElement.addEventListener("mouseleave", hide, { signal });
    return () => {
      listening.abort();
      clearInterval(timer);
    };
  }, []);

  useLayoutEffect(() => {
    if (!shown || !box.current) return;
    const { offsetWidth, offsetHeight, style } = box.current;
    const left = Math.max(4, Math.min(shown.x + GAP, innerWidth - offsetWidth - 8));
    const top = shown.y + GAP + offsetHeight < innerHeight ? shown.y + GAP : shown.y - GAP - offsetHeight;
    style.translate = `${left}px ${top}px`;
  }, [shown]);

  if (!shown) return null;
  const [title, ...lines] = shown.text.split("\n");
  return (
    <div
      ref={box}
      role="tooltip"
      className="pointer-events-none fixed top-0 left-0 z-50 max-w-72 break-words rounded-lg bg-ink px-3 py-2 text-surface text-xs shadow-lg"
    >
      <div className="font-semibold">{title}</div>
      {lines.length > 0 && <div className="mt-1 whitespace-pre-line opacity-85">{lines.join("\n")}</div>}
    </div>
  );
}
