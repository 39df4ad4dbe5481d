// The closures that interpreted code is made of. The common cases have their own, since each call costs more than its work.

/** The code is not typed. Its values pass for numbers here, so that the operators apply. */
export type Value = number;
export type Evaluate = () => Value;
export type Callable = (...given: unknown[]) => Value;

/** Where a variable or a constant is kept. */
export interface Slot {
  value: Value;
}

export interface Expression {
  readonly get: Evaluate;
  /** Only for what can be assigned to. */
  readonly assign?: (value: Evaluate) => Evaluate;
  /** If it is nothing but this. */
  readonly slot?: Slot;
  /** If it is the sum of these two. */
  readonly terms?: readonly [Slot, Slot];
}

type Operator<Side> = (a: Side, b: Side) => () => Value | boolean;

/** From the loosest to the tightest. */
const OPERATORS: readonly Readonly<Record<string, Operator<Evaluate>>>[] = [
  { "||": (a, b) => () => a() || b() },
  { "&&": (a, b) => () => a() && b() },
  { "|": (a, b) => () => a() | b() },
  { "^": (a, b) => () => a() ^ b() },
  { "&": (a, b) => () => a() & b() },
  { "===": (a, b) => () => a() === b(), "!==": (a, b) => () => a() !== b() },
  {
    "<": (a, b) => () => a() < b(),
    ">": (a, b) => () => a() > b(),
    "<=": (a, b) => () => a() <= b(),
    ">=": (a, b) => () => a() >= b(),
  },
  { "<<": (a, b) => () => a() << b(), ">>": (a, b) => () => a() >> b() },
  { "+": (a, b) => () => a() + b(), "-": (a, b) => () => a() - b() },
  { "*": (a, b) => () => a() * b(), "/": (a, b) => () => a() / b(), "%": (a, b) => () => a() % b() },
];

const ON_SLOTS: Readonly<Record<string, Operator<Slot> | undefined>> = {
  "!==": (a, b) => () => a.value !== b.value,
  "<": (a, b) => () => a.value < b.value,
  ">=": (a, b) => () => a.value >= b.value,
  "+": (a, b) => () => a.value + b.value,
  "*": (a, b) => () => a.value * b.value,
};

/** How tightly each binary operator binds. */
export const RANKS = new Map(OPERATORS.flatMap((ofRank, rank) => Object.keys(ofRank).map((sign) => [sign, rank])));

export function binary(sign: string, left: Expression, right: Expression): Expression {
  const slots = left.slot && right.slot && ([left.slot, right.slot] as const);
  const get = (slots && ON_SLOTS[sign]?.(...slots)) ?? OPERATORS[RANKS.get(sign) ?? 0][sign](left.get, right.get);
  return { get: get as Evaluate, terms: sign === "+" ? slots : undefined };
}

export const UNARY = new Map<string, (a: Evaluate) => () => Value | boolean>([
  ["!", (a) => () => !a()],
  ["-", (a) => () => -a()],
  ["+", (a) => () => +a()],
]);

export const reading = (slot: Slot): Expression => ({
  slot,
  get: () => slot.value,
  assign: (value) => () => (slot.value = value()),
});

const ZERO: Slot = { value: 0 };

/** A variable is empty until the code runs, so an array that is known by now is a constant. */
export function indexing(list: Expression, index: Expression): Expression {
  const array: unknown = list.slot?.value;
  const terms = index.terms ?? (index.slot && [index.slot, ZERO]);
  const [owner, at] = [list.get as unknown as () => Value[], index.get];
  // One closure for all kinds of array would be many times slower for each.
  if (array instanceof Int32Array) return terms ? wholesAt(array, terms[0], terms[1]) : wholes(array, at);
  if (array instanceof Float64Array) return terms ? floatsAt(array, terms[0], terms[1]) : floats(array, at);
  if (array instanceof Int16Array) return { get: () => array[at()] };
  if (typeof index.slot?.value === "string") return property(owner, index.slot.value);
  return { get: () => owner()[at()], assign: (value) => () => (owner()[at()] = value()) };
}

const wholes = (array: Int32Array, at: Evaluate): Expression => ({
  get: () => array[at()],
  assign: (value) => () => (array[at()] = value()),
});

const wholesAt = (array: Int32Array, a: Slot, b: Slot): Expression => ({
  get: () => array[a.value + b.value],
  assign: (value) => () => (array[a.value + b.value] = value()),
});

const floats = (array: Float64Array, at: Evaluate): Expression => ({
  get: () => array[at()],
  assign: (value) => () => (array[at()] = value()),
});

const floatsAt = (array: Float64Array, a: Slot, b: Slot): Expression => ({
  get: () => array[a.value + b.value],
  assign: (value) => () => (array[a.value + b.value] = value()),
});

const property = (owner: () => Value[], name: Value): Expression => ({
  get: () => owner()[name],
  assign: (value) => () => (owner()[name] = value()),
});

export function calling(callee: Expression, given: readonly Evaluate[]): Expression {
  const called = callee.get as unknown as () => Callable;
  const [first, second] = given;
  if (given.length === 0) return { get: () => called()() };
  if (given.length === 1) return { get: () => called()(first()) };
  if (given.length === 2) return { get: () => called()(first(), second()) };
  return { get: () => called()(...given.map((each) => each())) };
}
