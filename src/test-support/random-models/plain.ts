// What rules mean, in the plainest code. Nothing here comes from the engine.

export type Thing = Record<string, unknown>;

export const missing = (value: unknown): boolean => value === undefined || value === null;

export function valueAt(item: unknown, steps: readonly string[]): unknown {
  let value = item;
  for (const name of steps) value = (value as Thing | undefined)?.[name];
  return value;
}

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** Equal for equal values. Facts and entities go by their `id`, and anything else by what it holds. */
export function textOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return `${typeof value} ${value}`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (isList(value)) return `[${Array.from(value, textOf)}]`;
  if ("id" in value) return `#${value.id}`;
  const parts = Object.entries(value).map(([name, part]) => `${name}: ${textOf(part)}`);
  return `{${parts.sort()}}`;
}

/** A whole number that shows the least difference between two values. */
export function digest(value: unknown): number {
  if (Number.isInteger(value) && Math.abs(value as number) < 1e6) return Math.abs(7 * (value as number) + 1);
  let hash = 7;
  if (isList(value)) for (let at = 0; at < value.length; at++) hash = (hash * 37 + digest(value[at])) % 100_003;
  else
    for (let at = 0, text = textOf(value); at < text.length; at++) hash = (hash * 31 + text.charCodeAt(at)) % 100_003;
  return hash;
}

export function groupsOf<Item>(items: readonly Item[], keysOf: (item: Item) => unknown[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const keys = keysOf(item);
    const text = textOf(keys);
    if (!keys.some(missing)) groups.set(text, [...(groups.get(text) ?? []), item]);
  }
  return [...groups.values()];
}

export const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((left, at) => items.slice(at + 1).map((right): [Item, Item] => [left, right]));

const PLACES = 9;

/** A number's decimal digits, as a whole number of billionths. */
function units(value: number): bigint {
  const [whole, fraction = ""] = (Math.abs(value) < 1e-3 ? value.toFixed(PLACES) : String(value)).split(".");
  return BigInt(whole + fraction.padEnd(PLACES, "0"));
}

export const exactSum = (values: readonly number[]): number =>
  Number(`${values.reduce((sum, value) => sum + units(value), 0n)}e-${PLACES}`);

export const exactUnfairness = (values: readonly number[]): number =>
  Number(`${pairsOf(values.map(units)).reduce((sum, [a, b]) => sum + (a - b) ** 2n, 0n)}e-${2 * PLACES}`);

export function runsOf(positions: readonly number[]): Thing[] {
  const firsts = [...new Set(positions)].filter((at) => !positions.includes(at - 1)).sort((a, b) => a - b);
  return firsts.map((first) => {
    let last = first;
    while (positions.includes(last + 1)) last++;
    const count = positions.filter((at) => at >= first && at <= last).length;
    return { first, last, length: last - first + 1, count };
  });
}

/** Each interval is a start, an end below 10, and an amount. */
export function loadsOf(intervals: readonly number[][]): Thing[] {
  const loads: { from: number; to: number; load: number }[] = [];
  for (let time = 0; time < 10; time++) {
    const load = exactSum(intervals.filter(([from, to]) => from <= time && time < to).map(([, , amount]) => amount));
    const last = loads.at(-1);
    if (last?.to === time && last.load === load) last.to++;
    else if (load !== 0) loads.push({ from: time, to: time + 1, load });
  }
  return loads;
}
