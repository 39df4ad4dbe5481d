import type { Span } from "../../planner/views/timeline-picture.ts";

const GAP = 6;

/**
 * Where a text of some length starts so that it stands beside a bar, as near as it can without touching an arrow.
 * Undefined if neither side has room. All is in pixels.
 */
export function placeBeside(
  [left, right]: Span,
  length: number,
  arrows: readonly Span[],
  width: number,
): number | undefined {
  if (right < 0 || left > width) return undefined;
  const touches = (start: number, [from, to]: Span): boolean => from < start + length + GAP && to > start - GAP;
  let [before, after] = [left - GAP - length, right + GAP];
  for (const arrow of arrows.toSorted((a, b) => b[1] - a[1]))
    if (touches(before, arrow)) before = arrow[0] - GAP - length;
  for (const arrow of arrows.toSorted((a, b) => a[0] - b[0])) if (touches(after, arrow)) after = arrow[1] + GAP;
  const fitsAfter = after + length <= width;
  if (before >= 0 && (!fitsAfter || left - before - length <= after - right + 1)) return before;
  return fitsAfter ? after : undefined;
}
