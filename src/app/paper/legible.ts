// On screen a long name is cut short, and a tooltip has the rest. Paper has no tooltips, and nothing to click.

const CUT = ".truncate, [class*=line-clamp-]";
/** Text that needs up to this much more room is only set smaller. Longer text also wraps. */
const MOST_SQUEEZED = 1.25;

/** Has the copy show in full every text that the view cuts short. Both must still have the same elements. */
export function showCutTexts(view: HTMLElement, copy: HTMLElement): void {
  const copies = copy.querySelectorAll<HTMLElement>(CUT);
  for (const [at, original] of view.querySelectorAll<HTMLElement>(CUT).entries()) {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight, parentElement } = original;
    const [wider, taller] = [scrollWidth / clientWidth, scrollHeight / clientHeight];
    if (!(wider > 1 || taller > MOST_SQUEEZED) || clientWidth === 0) continue;
    const size = Number.parseFloat(getComputedStyle(original).fontSize);
    const { style } = copies[at];
    Object.assign(style, { overflow: "visible", textOverflow: "clip", webkitLineClamp: "none" });
    if (wider > 1 && wider <= MOST_SQUEEZED) {
      style.fontSize = `${(0.95 * size) / wider}px`;
      continue;
    }
    // The text's area shrinks with the square of its size, and has to fit the room that its row or cell has.
    const room = Math.max(
      clientHeight,
      (parentElement?.childElementCount ?? 0) > 1 ? 0 : (parentElement?.clientHeight ?? 0),
    );
    const lines = wider > 1 ? wider : scrollHeight / size;
    const scale = Math.min(0.85, Math.sqrt(room / (1.3 * lines * size)));
    Object.assign(style, {
      whiteSpace: "normal",
      overflowWrap: "anywhere",
      lineHeight: "1",
      fontSize: `${scale * size}px`,
    });
  }
}

/** Puts what the view's controls are set to in their place, as words. */
export function spellOutControls(view: HTMLElement, copy: HTMLElement): void {
  const [controls, copied] = [view, copy].map((root) => root.querySelector("[data-testid=summary] + *"));
  const chosen = controls?.querySelectorAll("option:checked, [data-state=on], [aria-pressed=true]") ?? [];
  copied?.replaceChildren(
    Array.from(chosen, ({ textContent }) => textContent)
      .filter(Boolean)
      .join(" · "),
  );
  // The rows below must stay where they were measured.
  if (controls && copied instanceof HTMLElement) copied.style.minHeight = `${controls.clientHeight}px`;
}
