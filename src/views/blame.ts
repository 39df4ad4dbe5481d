import { createContext, useContext } from "react";
import type { Ref, Snapshot } from "../engine/index.ts";
import { figure } from "../formats/message-text.ts";
import { HARD_FAULT, NO_FAULT, type Remarks } from "../planner/views/blame.ts";

/** What the rules hold against the things on screen. */
export class Blame {
  private readonly variables = new Map<string, [then: Int32Array, now: Int32Array][]>();

  constructor(
    private readonly remarks?: Remarks,
    snapshot?: Snapshot,
  ) {
    for (const [key, then] of Object.entries(remarks?.snapshot.values ?? {})) {
      const [list] = key.split(".");
      const now = snapshot?.values[key];
      if (now) this.variables.set(list, [...(this.variables.get(list) ?? []), [then, now]]);
    }
  }

  /** Remarks come a moment after their plan. They no longer hold for a thing that has moved since. */
  private holds = ({ list, index }: Ref): boolean =>
    this.variables.get(list)?.every(([then, now]) => then[index] === now[index]) ?? true;

  /** "breach" if one of them breaks a hard rule, and "flaw" if one adds to the penalty. */
  mark(things: readonly Ref[]): "breach" | "flaw" | undefined {
    let worst = NO_FAULT;
    for (const thing of things) {
      const fault = this.remarks?.faults[thing.list]?.[thing.index] ?? NO_FAULT;
      if (fault > worst && this.holds(thing)) worst = fault;
    }
    return worst === NO_FAULT ? undefined : worst === HARD_FAULT ? "breach" : "flaw";
  }

  /** The first few reasons, as lines of a tooltip. */
  lines(things: readonly Ref[]): string[] {
    const { remarks } = this;
    const blamed = things.filter((thing) => remarks?.counts[thing.list]?.[thing.index] && this.holds(thing));
    if (!remarks || blamed.length === 0) return [];
    const told = [...new Set(blamed.flatMap(({ list, index }) => remarks.reasons[list]?.[index] ?? []))];
    const lines = told.sort((a, b) => a - b).slice(0, 4);
    const count = Math.max(told.length, ...blamed.map(({ list, index }) => remarks.counts[list][index]));
    const more = lines.length > 0 && count > lines.length ? [`and ${figure(count - lines.length)} more`] : [];
    return [...lines.map((at) => remarks.sentences[at]), ...more];
  }

  /** How many things of a list break a hard rule. */
  breaches(list: string): number {
    return this.remarks?.faults[list]?.reduce((sum, fault) => sum + Number(fault === HARD_FAULT), 0) ?? 0;
  }

  /** By the model, or by the user. */
  isPinned({ list, index }: Ref): boolean {
    return this.remarks?.pinned[list]?.[index] === 1;
  }
}

export const BlameContext = createContext(new Blame());

export const useBlame = (): Blame => useContext(BlameContext);
