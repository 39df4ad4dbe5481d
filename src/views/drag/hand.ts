import { createStore } from "zustand/vanilla";
import type { Ref } from "../../engine/index.ts";
import type { Interaction, Point, Verdict } from "../interaction.ts";
import { sameThing } from "../marks.ts";
import { type Cargo, type Drop, type Spot, type Surface, sameSpot } from "./surface.ts";

/** A spot on the surface that an element shows. */
export interface Position {
  readonly element: HTMLElement;
  readonly spot: Spot;
}

export type Target = Position | "tray";

export interface Load {
  readonly thing: Ref;
  readonly cargo: Cargo;
  readonly by: "mouse" | "touch" | "keys";
  readonly from?: Position;
  /** Both are set while it is over a place where it could go. */
  readonly target?: Target;
  readonly drop?: Drop;
  readonly verdict?: Verdict;
  /** It has been let go, and the new plan is on its way. */
  readonly released?: boolean;
}

interface State {
  readonly cursor?: Position;
  readonly load?: Load;
  /** For screen readers. */
  readonly said: string;
}

const keyOf = (drop: Drop | undefined): string => JSON.stringify(drop?.placements ?? []);

/** Selects, picks up, weighs and drops the things of one view, whatever draws them and whatever points at them. */
export class Hand {
  readonly store = createStore<State>(() => ({ said: "" }));
  readonly surfaces = new Map<HTMLElement, Surface>();
  /** Where the pointer is, while it carries something. */
  pointer: Point = { x: 0, y: 0 };
  /** What was last selected in the view itself, and so needs no scrolling to. */
  chosen?: Ref;
  private weighing?: Promise<void>;
  private holding = false;

  constructor(
    public interaction: Interaction,
    public cargoOf: (thing: Ref) => Cargo | undefined,
  ) {}

  get load(): Load | undefined {
    return this.store.getState().load;
  }

  say(...sentences: (string | undefined)[]): void {
    const said = sentences.flatMap((sentence) => (sentence ? sentence.replace(/\.?$/, ".") : [])).join(" ");
    this.store.setState({ said });
  }

  /** Selects the first of these, or the one after the selected one. After the last, nothing is selected. */
  choose(things: readonly Ref[]): Ref | undefined {
    const { selected, select } = this.interaction;
    this.chosen = things[things.findIndex((thing) => sameThing(thing, selected)) + 1];
    select(this.chosen);
    return this.chosen;
  }

  /** The one to pick up of several in one spot. */
  movable(things: readonly Ref[]): Ref | undefined {
    const selected = things.filter((thing) => sameThing(thing, this.interaction.selected));
    return [...selected, ...things].find((thing) => this.cargoOf(thing));
  }

  hold(on: boolean): void {
    if (this.holding !== on) this.interaction.hold(on);
    this.holding = on;
  }

  pickUp(thing: Ref, by: Load["by"], from?: Position): void {
    const cargo = this.cargoOf(thing);
    if (!cargo) return;
    this.hold(true);
    this.store.setState({ load: { thing, cargo, by, from }, cursor: undefined });
  }

  /** Holds the load over a target, and asks what dropping it there would do. */
  aim(pointed: Target | undefined): void {
    const { load } = this;
    if (!load || load.released) return;
    const drop = pointed && this.dropAt(load, pointed);
    const target = drop && (pointed === "tray" ? pointed : { ...pointed, spot: drop.spot ?? pointed.spot });
    const same = keyOf(drop) === keyOf(load.drop);
    if (same && sameTarget(target, load.target)) return;
    this.update({ target, drop, verdict: same ? load.verdict : undefined });
    if (drop?.placements.length === 0) this.say(`${load.cargo.name} is where it was`);
    void this.weigh();
  }

  /** Makes the move, unless it is refused. Says whether the hand is empty again. */
  async drop(): Promise<boolean> {
    if (!this.load || this.load.released) return false;
    this.update({ released: true });
    await this.weigh();
    const { load } = this;
    if (!load) return true;
    const { cargo, drop, verdict, by } = load;
    if (verdict?.tone === "refused") {
      this.say(`${cargo.name} cannot go there`, verdict.change);
      if (by === "keys") this.update({ released: false });
      else this.empty();
      return by !== "keys";
    }
    if (!drop || !verdict) {
      this.cancel();
      return true;
    }
    try {
      await this.interaction.place(drop.placements);
      this.say(`Dropped ${cargo.name}`, drop.words, verdict.score ?? verdict.change);
    } finally {
      this.empty();
    }
    return true;
  }

  cancel(): void {
    if (this.load) this.say(`Put ${this.load.cargo.name} back`);
    this.empty();
  }

  dropAt({ thing, cargo }: Load, target: Target): Drop | undefined {
    if (target === "tray") return cargo.out && { words: "Leave unassigned", placements: cargo.out };
    return this.surfaces.get(target.element)?.drop?.(thing, target.spot);
  }

  private empty(): void {
    this.store.setState({ load: undefined });
    this.hold(false);
  }

  private update(changes: Partial<Load>): void {
    if (this.load) this.store.setState({ load: { ...this.load, ...changes } });
  }

  /** One preview at a time: targets that are passed meanwhile are never asked about. */
  private weigh(): Promise<void> {
    const { drop, verdict } = this.load ?? {};
    if (this.weighing || verdict || !drop?.placements.length) return this.weighing ?? Promise.resolve();
    this.weighing = this.interaction
      .preview(drop.placements)
      .catch((error): Verdict => ({ tone: "refused", change: error instanceof Error ? error.message : String(error) }))
      .then((verdict) => {
        this.weighing = undefined;
        if (keyOf(this.load?.drop) !== keyOf(drop)) return this.weigh();
        const told = { ...drop, ...(verdict.snapshot && drop.previewed?.(verdict.snapshot)) };
        this.update({ verdict, drop: told });
        return this.say(told.words, verdict.change, verdict.score);
      });
    return this.weighing;
  }
}

const sameTarget = (a: Target | undefined, b: Target | undefined): boolean =>
  typeof a === "object" && typeof b === "object" ? a.element === b.element && sameSpot(a.spot, b.spot) : a === b;
