import { useContext, useMemo, useState } from "react";
import type { Ref } from "../engine/index.ts";
import { InteractionContext, type PinnedRef } from "./interaction.ts";

export const sameThing = (a: Ref | undefined, b: Ref | undefined): boolean =>
  a !== undefined && a.index === b?.index && a.list === b.list;

/** `thingsIn("rooms")(3)` is the fourth room. */
export const thingsIn =
  (list: string) =>
  (index: number): Ref => ({ list, index });

/** The thing that an element was marked as, or one around it. */
export function thingOf(element: Element): Ref | undefined {
  const [list, index] = element.closest("[data-thing]")?.getAttribute("data-thing")?.split(":") ?? [];
  return list ? { list, index: Number(index) } : undefined;
}

/** Some of "lit", "dim", "selected" and "pinned", with spaces between. theme.css styles them under `data-look`. */
export type Look = string | undefined;

/** Facts that a drawn thing answers for, where none of its own list is lit. */
export interface Relatives {
  /** It stands for these, as a seat does for its guest, and so shares their marks. */
  readonly related?: readonly Ref[];
  /** It lies in these, as a process does in a computer, and so is not dimmed while they are lit. */
  readonly within?: readonly (Ref | undefined)[];
}

type Index = ReadonlyMap<string, ReadonlySet<number>>;

function indexOf(things: readonly Ref[]): Index {
  const lists = new Map<string, Set<number>>();
  for (const { list, index } of things) lists.set(list, (lists.get(list) ?? new Set<number>()).add(index));
  return lists;
}

const NONE: ReadonlySet<number> = new Set();

/** What is lit, selected and pinned, quick to look up. */
export class Marks {
  private readonly lit: Index;
  private readonly pinned: Index;

  constructor(
    lit: readonly Ref[],
    readonly selected: Ref | undefined,
    private readonly pins: readonly PinnedRef[],
  ) {
    this.lit = indexOf(lit);
    this.pinned = indexOf(pins.filter(({ head }) => head === undefined));
  }

  get anyLit(): boolean {
    return this.lit.size > 0;
  }

  litIn = (list: string): ReadonlySet<number> => this.lit.get(list) ?? NONE;
  pinnedIn = (list: string): ReadonlySet<number> => this.pinned.get(list) ?? NONE;
  selectedIn = (list: string): number | undefined => (this.selected?.list === list ? this.selected.index : undefined);
  private isLit = (thing: Ref | undefined): boolean => thing !== undefined && this.litIn(thing.list).has(thing.index);
  private isPinned = ({ list, index }: Ref): boolean => this.pinnedIn(list).has(index);
  private isSelected = (thing: Ref): boolean => sameThing(thing, this.selected);

  /** Of something that draws these things. */
  look(things: readonly Ref[], { related = [], within = [] }: Relatives = {}): Look {
    if (!this.anyLit && !this.selected && this.pinned.size === 0) return undefined;
    const inherits = !things.some(({ list }) => this.lit.has(list));
    const lit = things.some(this.isLit) || (inherits && related.some(this.isLit));
    const selected = things.some(this.isSelected) || related.some(this.isSelected);
    const dim = this.anyLit && !lit && !selected && !(inherits && within.some(this.isLit));
    const words = [lit && "lit", dim && "dim", selected && "selected", things.some(this.isPinned) && "pinned"];
    return words.filter(Boolean).join(" ") || undefined;
  }

  /** Spread it on the element that draws a thing. It is then marked, a click selects it, and a drag moves it. */
  of(thing: Ref, relatives?: Relatives): { "data-thing": string; "data-look": Look } {
    return { "data-thing": `${thing.list}:${thing.index}`, "data-look": this.look([thing], relatives) };
  }

  /** How many elements at the start of an owner's list are pinned. */
  headOf(owner: Ref, elements: string, list: ArrayLike<number>): number {
    if (this.pins.length === 0) return 0;
    if (this.isPinned(owner)) return list.length;
    const pinned = this.pinnedIn(elements);
    let head = pinned.size > 0 ? list.length : 0;
    while (head > 0 && !pinned.has(list[head - 1])) head--;
    for (const pin of this.pins) if (sameThing(pin, owner)) head = Math.max(head, pin.head ?? 0);
    return Math.min(head, list.length);
  }
}

export function useMarks(): Marks {
  const { lit, selected, pins } = useContext(InteractionContext);
  return useMemo(() => new Marks(lit, selected, pins), [lit, selected, pins]);
}

const keyOf = (thing: Ref | undefined): string => (thing ? `${thing.list}:${thing.index}` : "");

/**
 * The things to bring into sight: the selected one or the lit ones, whichever were asked about last. When they change,
 * `uncover` may set the calling component's state, to undo a choice that hides them.
 */
export function useSought(uncover?: (things: readonly Ref[]) => void): readonly Ref[] {
  const { lit, selected } = useContext(InteractionContext);
  const [seen, setSeen] = useState({ lit: "", selected: "", things: [] as readonly Ref[] });
  const now = { lit: keyOf(lit[0]), selected: keyOf(selected) };
  if (now.lit === seen.lit && now.selected === seen.selected) return seen.things;
  const isNew = now.selected !== seen.selected;
  const things =
    selected && (isNew || lit.some((thing) => sameThing(thing, selected)))
      ? [selected]
      : now.lit === seen.lit
        ? []
        : lit;
  setSeen({ ...now, things });
  if (things.length > 0) uncover?.(things);
  return things;
}
