import type { Explanation, Ref, Snapshot } from "../../engine/index.ts";

export const [NO_FAULT, SOFT_FAULT, HARD_FAULT] = [0, 1, 2];

/** What a plan's explanation says of each thing, small enough to send while a run goes on. */
export interface Remarks {
  /** The plan that they are about. */
  readonly snapshot: Snapshot;
  /** By list and position: the worst fault, and the positions in `sentences` of the first few. */
  readonly faults: Readonly<Record<string, Uint8Array>>;
  readonly reasons: Readonly<Record<string, Readonly<Record<number, readonly number[]>>>>;
  readonly counts: Readonly<Record<string, Uint16Array>>;
  /** Each begins with ✕ for a hard rule, or △ for a soft one. */
  readonly sentences: readonly string[];
  /** By list and position: whether the model or a pin holds it. */
  readonly pinned: Readonly<Record<string, Uint8Array>>;
}

const MOST_REASONS = 4;
const MOST_SENTENCES = 20_000;
/** A soft rule that costs something for more of a list than this, as travel does for every leg, singles out none. */
const COMMON = 0.75;
/** Where all the soft rules together charge more of a list than this, their marks would only be noise. */
const MOST_MARKED = 0.5;
const FEW = 8;

export function remarksOn(
  { rules }: Explanation,
  pins: readonly { readonly thing: Ref }[],
  sizeOf: (list: string) => number,
  snapshot: Snapshot,
): Remarks {
  const faults: Record<string, Uint8Array> = {};
  const counts: Record<string, Uint16Array> = {};
  const reasons: Record<string, Record<number, number[]>> = {};
  const pinned: Record<string, Uint8Array> = {};
  const sentences: string[] = [];
  for (const { hard, matches } of rules.toSorted((a, b) => a.level - b.level)) {
    const blamed = new Map<string, Set<number>>();
    for (const { penalty, sentence, things } of matches) {
      if (penalty <= 0) continue;
      let told = -1;
      for (const { list, index } of things) {
        blamed.set(list, (blamed.get(list) ?? new Set<number>()).add(index));
        counts[list] ??= new Uint16Array(sizeOf(list));
        counts[list][index] = Math.min(0xffff, counts[list][index] + 1);
        if (counts[list][index] > MOST_REASONS || sentences.length >= MOST_SENTENCES) continue;
        if (told < 0) told = sentences.push(`${hard ? "✕" : "△"} ${sentence}`) - 1;
        reasons[list] ??= {};
        reasons[list][index] = [...(reasons[list][index] ?? []), told];
      }
    }
    const isCommon = (list: string): boolean =>
      !hard && (blamed.get(list)?.size ?? 0) > Math.max(FEW, COMMON * sizeOf(list));
    if (Object.keys(snapshot.values).some((key) => isCommon(key.split(".")[0]))) continue;
    for (const [list, things] of blamed) {
      if (isCommon(list)) continue;
      faults[list] ??= new Uint8Array(sizeOf(list));
      for (const index of things) faults[list][index] ||= hard ? HARD_FAULT : SOFT_FAULT;
    }
  }
  for (const [list, own] of Object.entries(faults)) {
    const marked = own.filter((fault) => fault === SOFT_FAULT).length;
    const unbroken = own.filter((fault) => fault !== HARD_FAULT).length;
    if (marked > Math.max(FEW, MOST_MARKED * unbroken))
      faults[list] = own.map((fault) => (fault === SOFT_FAULT ? NO_FAULT : fault));
  }
  for (const { thing } of pins) {
    pinned[thing.list] ??= new Uint8Array(sizeOf(thing.list));
    pinned[thing.list][thing.index] = 1;
  }
  return { snapshot, faults, reasons, counts, sentences, pinned };
}
