import { ConfigError } from "../config/error.ts";

/** The levels of a score. The object form is a bendable score: any number of hard levels, then of soft ones. */
export type ScoreShape = "simple" | "hardSoft" | "hardMediumSoft" | { readonly hard: number; readonly soft: number };

const NUMBER = /-?\d+(?:\.\d+)?/g;
const LABELS = { simple: [""], hardSoft: ["hard", "soft"], hardMediumSoft: ["hard", "medium", "soft"] };

export const levelCount = (shape: ScoreShape): number =>
  typeof shape === "string" ? LABELS[shape].length : shape.hard + shape.soft;

export const hardLevelCount = (shape: ScoreShape): number =>
  typeof shape === "string" ? Number(shape !== "simple") : shape.hard;

/** Positive when `a` is the better run of levels, negative when `b` is. */
export type CompareLevels = (a: ArrayLike<number>, b: ArrayLike<number>) => number;

export const compareInOrder: CompareLevels = (a, b) => {
  for (let level = 0; level < a.length; level++) if (a[level] !== b[level]) return a[level] - b[level];
  return 0;
};

/** How good a plan is. Higher is better, and levels compare in order, so no amount of soft outweighs one hard. */
export class Score {
  readonly shape: ScoreShape;
  /** Most important first. Penalties are negative. */
  readonly levels: readonly number[];
  /** Required variables that are still empty. */
  readonly unassigned: number;

  constructor(shape: ScoreShape, levels: ArrayLike<number>, unassigned = 0) {
    this.shape = shape;
    // Adding zero turns -0 into 0.
    this.levels = Object.freeze(Array.from(levels, (level) => level + 0));
    this.unassigned = unassigned;
  }

  /** Reads `-6`, `0hard/-120soft`, `0hard/-3medium/-120soft` or `[0/0]hard/[-1/-2]soft`. */
  static parse(text: string): Score {
    const [, unassigned = "0", rest] = /^(?:-(\d+)init\/)?(.*)$/s.exec(text.trim()) ?? [];
    const levels = (rest.match(NUMBER) ?? []).map(Number);
    const hard = /^\[([^\]]*)\]/.exec(rest)?.[1].match(NUMBER)?.length ?? 0;
    const shapes: ScoreShape[] = ["simple", "hardSoft", "hardMediumSoft", { hard, soft: levels.length - hard }];
    const plain = rest.replace(NUMBER, (digits) => String(Number(digits) + 0));
    const shape = shapes.find((one) => levelCount(one) === levels.length && format(one, levels) === plain);
    if (!shape || levels.some((level) => Math.abs(level) > Number.MAX_SAFE_INTEGER)) {
      throw new ConfigError(`"${text}" is not a score. Write one such as -6 or 0hard/-120soft.`);
    }
    return new Score(shape, levels, Number(unassigned));
  }

  /** The plan is complete and no hard level is negative. */
  get feasible(): boolean {
    return this.unassigned === 0 && this.levels.slice(0, hardLevelCount(this.shape)).every((level) => level >= 0);
  }

  /** Positive when this score is better, negative when `other` is. A more complete plan is always better. */
  compare(other: Score): number {
    return other.unassigned - this.unassigned || compareInOrder(this.levels, other.levels);
  }

  toString(): string {
    return (this.unassigned > 0 ? `-${this.unassigned}init/` : "") + format(this.shape, this.levels);
  }

  toJSON(): string {
    return this.toString();
  }
}

function format(shape: ScoreShape, levels: readonly number[]): string {
  if (typeof shape === "string") return LABELS[shape].map((label, level) => `${levels[level]}${label}`).join("/");
  return `[${levels.slice(0, shape.hard).join("/")}]hard/[${levels.slice(shape.hard).join("/")}]soft`;
}
