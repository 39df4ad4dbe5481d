import type { EntitySet, Field } from "../model/entity-set.ts";
import { findRecords } from "../model/equality.ts";
import { Traps } from "../model/traps.ts";
import type { WorkingPlan } from "../model/working-plan.ts";

/** More calls than this would hold up the start of a run, and their table would not fit a processor's cache. */
const MOST_STATES = 2 ** 18;

type Call = (entity: never) => unknown;

/** One of an entity's variables, as a digit of its state: the position of its value plus one. */
export interface Digit {
  readonly name: string;
  readonly codes: Int32Array;
  readonly values: readonly unknown[];
  /** The value of the digit's place. */
  readonly stride: number;
}

/** What a function gives for each entity in each state. Its place is the row times `width`, plus the digits. */
export interface Tabulation {
  /** All that the function can read. */
  readonly digits: readonly Digit[];
  readonly width: number;
  readonly values: readonly unknown[];
}

const known = new WeakMap<EntitySet, readonly Map<Call, Tabulation | undefined>[]>();

/**
 * Calls a function on every entity with every value of the variables that it turns out to read. Undefined if it reads
 * another entity's variable or a derived one, if it throws, or if there are too many states.
 * With `complete`, it is only meant for entities whose variables all have values.
 */
export function tabulate(
  plan: WorkingPlan,
  set: EntitySet,
  complete: boolean,
  call: Call,
  most = MOST_STATES,
): Tabulation | undefined {
  if (most < MOST_STATES) return plan.traps.armed ? widening(plan, set, complete, call, most) : undefined;
  const made = known.get(set) ?? [new Map(), new Map()];
  known.set(set, made);
  const ofKind = made[Number(complete)];
  if (!ofKind.has(call) && plan.traps.armed) ofKind.set(call, widening(plan, set, complete, call, most));
  return ofKind.get(call);
}

/** It starts from reading nothing, and starts again whenever a trap tells of one more variable. */
function widening(
  plan: WorkingPlan,
  set: EntitySet,
  complete: boolean,
  call: Call,
  most: number,
): Tabulation | undefined {
  const digits: Digit[] = [];
  for (let width = 1; width * set.size <= Math.max(most, set.size); ) {
    let [row, state] = [0, 0];
    let further: [string, Field] | undefined;
    const probe = (of: EntitySet, at: number, name: string): unknown => {
      if (of !== set || at !== row) return Traps.refusal;
      for (let each = 0; each < digits.length; each++) {
        if (digits[each].name === name) return digits[each].values[positionIn(state, digits[each])];
      }
      further = [name, set.fields.get(name) as Field];
      return Traps.refusal;
    };
    const possible = digits.map((digit) => possibility(plan, set, complete, digit));
    const isPossible = (digit: Digit, at: number): boolean => possible[at](row, positionIn(state, digit));
    const values = plan.traps.attempt(() => {
      const found = new Array<unknown>(width * set.size).fill(NEVER);
      for (row = 0; row < set.size; row++) {
        for (state = 0; state < width; state++) {
          if (!digits.every(isPossible)) continue;
          const value = call(set.views[row] as never);
          if (typeof value === "object") findRecords(value, call(set.views[row] as never));
          found[row * width + state] = value;
        }
      }
      // A state that cannot come about repeats another's value, so that the table holds only real ones.
      const real = found.find((value) => value !== NEVER);
      return found.map((value) => (value === NEVER ? real : value));
    }, probe);
    if (values) return { digits, width, values };
    const coding = further?.[1].coding;
    if (!further || !coding) return undefined;
    digits.push({ name: further[0], ...coding, stride: width });
    width *= coding.values.length + 1;
  }
  return undefined;
}

const NEVER = Symbol("never");

const positionIn = (state: number, { stride, values }: Digit): number =>
  (Math.floor(state / stride) % (values.length + 1)) - 1;

/** Whether an entity that a rule sees can have the value at a position, or with -1, none. */
function possibility(
  { basics, lists }: WorkingPlan,
  set: EntitySet,
  complete: boolean,
  { codes }: Digit,
): (row: number, position: number) => boolean {
  const variable = basics.find(({ values }) => values === codes);
  if (variable) return (row, position) => (position < 0 ? !complete : variable.inRange(row, position));
  const isOwner = lists.some(({ elements, owner }) => elements === set && owner === codes);
  return (row, position) => (isOwner ? position >= 0 || !complete : position !== row);
}
