import type { Size } from "../../views/use-size.ts";
import { showCutTexts, spellOutControls } from "./legible.ts";

// Views render only what is in sight. To get the rest, the view on screen is given another size for a moment, or
// scrolled, and copied as it then is. So it keeps what the user chose in it, and no view needs to know.

export interface Caption {
  readonly title: string;
  readonly note: string;
}

const FRAMES_TO_SETTLE = 4;
const MOST_GROWTHS = 4;
/** A longer title is set smaller, on up to two lines. */
const LONG_TITLE = 60;

export const viewOnScreen = (): HTMLElement | undefined =>
  document.querySelector("main [data-testid=picture]")?.parentElement ?? undefined;

export const scrollersIn = (view: HTMLElement): HTMLElement[] => [
  ...view.querySelectorAll<HTMLElement>(".overflow-auto"),
];

/** A map or a board fits itself to its room. The list beside it is no reason to grow. */
export const isDrawing = (view: HTMLElement): boolean => view.querySelector("canvas[role=img]") !== null;

/** Waits until the view has measured itself and drawn again. */
export async function settled(): Promise<void> {
  for (let frame = 0; frame < FRAMES_TO_SETTLE; frame++) {
    // A hidden tab gets no frames.
    await new Promise((resolve) => {
      requestAnimationFrame(resolve);
      setTimeout(resolve, 250);
    });
  }
}

/** How much of the view's content is out of sight. */
export function overflowOf(view: HTMLElement): Size {
  const most = (of: (scroller: HTMLElement) => number): number => Math.max(0, ...scrollersIn(view).map(of));
  return {
    width: most((one) => one.scrollWidth - one.clientWidth),
    height: isDrawing(view) ? 0 : most((one) => one.scrollHeight - one.clientHeight),
  };
}

/** Gives the view the size that `next` asks for, until that stays the same. */
export async function resize(
  view: HTMLElement,
  first: Size,
  next: (size: Size, overflow: Size) => Size,
): Promise<void> {
  let size = first;
  for (let growth = 0; growth < MOST_GROWTHS; growth++) {
    Object.assign(view.style, { width: `${size.width}px`, height: `${size.height}px` });
    await settled();
    const wanted = next(size, overflowOf(view));
    if (wanted.width === size.width && wanted.height === size.height) return;
    size = wanted;
  }
}

/** Lends the view out, scrolled to its start, and then puts its size and its scrolling back. */
export async function borrow<Result>(view: HTMLElement, use: () => Promise<Result>): Promise<Result> {
  const scrolled = scrollersIn(view).map((one) => ({ one, top: one.scrollTop, left: one.scrollLeft }));
  view.dataset.borrowed = "";
  for (const { one } of scrolled) one.scrollTo(0, 0);
  try {
    return await use();
  } finally {
    Object.assign(view.style, { width: "", height: "" });
    delete view.dataset.borrowed;
    await settled();
    for (const { one, top, left } of scrolled) one.scrollTo(left, top);
  }
}

/** A still copy of the view below a caption, without what is only for the screen. */
export function copyOf(view: HTMLElement, { title, note }: Caption): HTMLElement {
  const copy = view.cloneNode(true) as HTMLElement;
  const pairs = <Found extends Element>(selector: string): [Found, Found][] => {
    const copies = copy.querySelectorAll<Found>(selector);
    return Array.from(view.querySelectorAll<Found>(selector), (original, at) => [original, copies[at]]);
  };
  for (const [original, canvas] of pairs<HTMLCanvasElement>("canvas")) {
    if (original.width > 0 && original.height > 0) canvas.getContext("2d")?.drawImage(original, 0, 0);
    // It would stretch into the room that an overlay leaves.
    Object.assign(canvas.style, { width: `${original.offsetWidth}px`, height: `${original.offsetHeight}px` });
  }
  for (const [{ scrollTop, scrollLeft }, scroller] of pairs<HTMLElement>(".overflow-auto")) {
    scroller.style.overflow = "hidden";
    const content = scroller.firstElementChild as HTMLElement | null;
    if (content) content.style.margin = `${-scrollTop}px 0 0 ${-scrollLeft}px`;
  }
  showCutTexts(view, copy);
  spellOutControls(view, copy);
  for (const overlay of copy.querySelectorAll("[data-overlay]")) overlay.remove();
  Object.assign(copy.style, { width: `${view.offsetWidth}px`, height: `${view.offsetHeight}px` });

  const element = (tag: string, className: string, ...children: (Node | string)[]): HTMLElement => {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  };
  const caption = element(
    "div",
    "flex h-11 items-baseline justify-between gap-6 whitespace-nowrap border-b px-4 pt-2",
    element(
      "div",
      title.length > LONG_TITLE ? "wrap-anywhere whitespace-normal font-semibold leading-4" : "font-semibold text-lg",
      title,
    ),
    element("div", "text-muted", note),
  );
  const sheet = element("div", "overflow-hidden bg-surface text-ink", caption, copy);
  sheet.style.width = copy.style.width;
  return sheet;
}

export const CAPTION_HEIGHT = 44;
