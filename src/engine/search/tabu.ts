import type { AcceptorConfig } from "../config/schema.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Director } from "../moves/director.ts";
import type { Acceptor } from "./acceptor.ts";
import type { Run } from "./run.ts";

type TabuConfig = Extract<AcceptorConfig, { type: `${string}Tabu` }>;
/** Whether the test holds for one of the move's marks. */
type Marks = (test: (mark: number) => boolean) => boolean;

const DEFAULT_SIZES = { entityTabu: 7, valueTabu: 3, moveTabu: 7, undoMoveTabu: 7, planTabu: 1000 };

/**
 * Refuses a move that bears a mark of one of the last `size` steps, unless it beats the best plan. For `fading` more
 * steps the chance of refusal falls evenly to nothing.
 */
export function createTabu({ type, fading = 0, size: given }: TabuConfig, run: Run): Acceptor {
  const { director, best } = run;
  // With every entity tabu, a step would have no choice left.
  const size = Math.min(given ?? DEFAULT_SIZES[type], type === "entityTabu" ? run.size - 1 : Number.POSITIVE_INFINITY);
  const prints = new Fingerprints(director);
  const markedAt = new Map<number, number>(type === "planTabu" ? [[prints.plan, 0]] : []);
  let steps = 0;
  let youngest = 0;
  const see = (mark: number): boolean => {
    youngest = Math.min(youngest, steps - (markedAt.get(mark) ?? Number.NEGATIVE_INFINITY));
    return youngest < size;
  };
  const forbid = (mark: number): boolean => {
    markedAt.delete(mark);
    markedAt.set(mark, steps);
    return false;
  };
  const { sets } = director.plan;
  const ofMove: Marks = (test) => test(prints.of().move);
  const ofPlan: Marks = (test) => test(prints.of().plan);
  const marksOf: Record<typeof type, Marks> = {
    entityTabu: (test) => director.touches((set, entity) => test(entity * sets.length + sets.indexOf(set))),
    valueTabu: (test) => prints.values(test),
    moveTabu: ofMove,
    undoMoveTabu: ofMove,
    planTabu: ofPlan,
  };
  const marks = marksOf[type];
  return {
    tabu: true,
    accepts(levels) {
      if (director.ledger.scoring.compare(levels, best.levels) > 0) return true;
      youngest = Number.POSITIVE_INFINITY;
      if (marks(see)) return false;
      return youngest >= size + fading || director.random.next() < (youngest - size + 1) / (fading + 1);
    },
    step() {
      steps++;
      if (type === "undoMoveTabu") forbid(prints.of().undo);
      else marks(forbid);
      if (type !== "entityTabu" && type !== "valueTabu") prints.keep();
      // A map keeps the order of setting, so the oldest marks come first.
      for (const [mark, at] of markedAt) {
        if (steps - at < size + fading) break;
        markedAt.delete(mark);
      }
    },
  };
}

function mix(a: number, b: number, c: number): number {
  let bits = Math.imul(Math.imul(Math.imul(a + 1, 0x2c1b3c6d) ^ b, 0x297a2d39) ^ (b >>> 15), 0x9e3779b1) ^ (c + 2);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Hashes that tell plans and moves apart. A rare collision only makes one more move tabu for a while. */
class Fingerprints {
  /** Relative to the plan that the phase started from. */
  plan = 0;
  private readonly ofLists: Int32Array[];
  private readonly seen = new Set<number>();

  constructor(private readonly director: Director) {
    this.ofLists = director.plan.lists.map((lists) => lists.lengths.map((_, owner) => this.ofList(lists, owner)));
  }

  /** The current move is known by the values that it sets, and its undoing by those that it replaces. */
  of(): { move: number; undo: number; plan: number } {
    const { director, seen } = this;
    let set = 0;
    let replaced = 0;
    let relinked = 0;
    const isNew = (cell: number): boolean => seen.size < seen.add(cell).size;
    const cells = director.plan.basics.length + director.plan.lists.length;
    seen.clear();
    director.realise();
    director.eachChange(
      ({ id, values }, entity, old) => {
        if (!isNew(entity * cells + id) || old === values[entity]) return;
        set += mix(id, entity, values[entity]);
        replaced += mix(id, entity, old);
      },
      (lists, owner) => {
        if (isNew(owner * cells + cells - 1 - lists.id))
          relinked += this.ofList(lists, owner) - this.ofLists[lists.id][owner];
      },
    );
    return {
      move: (set + relinked) | 0,
      undo: (replaced - relinked) | 0,
      plan: (this.plan + set - replaced + relinked) | 0,
    };
  }

  /** The values that the move sets. For a list, that is whatever the changed stretch now follows. */
  values(test: (mark: number) => boolean): boolean {
    let found = false;
    this.director.realise();
    this.director.eachChange(
      ({ id, values }, entity) => {
        found ||= test(mix(id, 0, values[entity]));
      },
      ({ id, lists }, owner, from) => {
        found ||= test(from === 0 ? mix(~id, 1, owner) : mix(~id, 2, lists[owner][from - 1]));
      },
    );
    return found;
  }

  keep(): void {
    this.plan = this.of().plan;
    this.director.eachChange(
      () => {},
      (lists, owner) => {
        this.ofLists[lists.id][owner] = this.ofList(lists, owner);
      },
    );
  }

  private ofList({ id, lists, lengths }: Lists, owner: number): number {
    const list = lists[owner];
    let hash = 0;
    for (let at = 0; at < lengths[owner]; at++) hash = (hash + mix(id, at === 0 ? ~owner : list[at - 1], list[at])) | 0;
    this.director.spend(lengths[owner] >> 4);
    return hash;
  }
}
