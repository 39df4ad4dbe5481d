import { ConfigError } from "../engine/index.ts";

type Step = string | number;
type Tree = Record<Step, unknown>;

/** Why a configuration is refused, and the way down to the setting that causes it. */
export interface Fault {
  readonly message: string;
  readonly path: readonly Step[];
  /** What lies along the path. */
  readonly parts: readonly unknown[];
}

/**
 * Undefined if `check` takes the configuration. The engine knows no lines, so the cause is found by trial: it is the
 * innermost setting without which the complaint is no longer the same.
 */
export function findFault(config: unknown, check: (config: unknown) => unknown): Fault | undefined {
  const complaint = (some: unknown): string | undefined => {
    try {
      check(some);
      return undefined;
    } catch (error) {
      if (error instanceof ConfigError) return error.message;
      throw error;
    }
  };
  const message = complaint(config);
  if (message === undefined) return undefined;

  const path: Step[] = [];
  const parts: unknown[] = [];
  const cures = (part: unknown): boolean => complaint(replaced(config, path, part)) !== message;
  for (let part = config; isTree(part) && path.length < 100; part = parts.at(-1)) {
    const step = Array.isArray(part) ? culpritItem(part, cures) : culpritField(part, cures);
    if (step === undefined) break;
    path.push(step);
    parts.push(part[step]);
  }
  return { message, path, parts };
}

type Cures = (part: unknown) => boolean;

/** Items are cut from the end, since a complaint may give their positions. */
function culpritItem(items: readonly unknown[], cures: Cures): number | undefined {
  let [low, high] = [0, items.length];
  while (low + 1 < high) {
    const middle = (low + high) >> 1;
    if (cures(items.slice(0, middle))) low = middle;
    else high = middle;
  }
  return items.length > 0 ? low : undefined;
}

/** Leaving out a required field changes any complaint, so those are asked last. */
function culpritField(fields: Tree, cures: Cures): string | undefined {
  const lateness = (key: string): number => ["startTemperature", "name", "moves", "type"].indexOf(key);
  return Object.keys(fields)
    .sort((a, b) => lateness(a) - lateness(b))
    .slice(0, 100)
    .find((key) => cures(Object.fromEntries(Object.entries(fields).filter(([other]) => other !== key))));
}

const isTree = (value: unknown): value is Tree => typeof value === "object" && value !== null;

function replaced(tree: unknown, [step, ...rest]: readonly Step[], part: unknown): unknown {
  if (step === undefined || !isTree(tree)) return part;
  const inner = replaced(tree[step], rest, part);
  return Array.isArray(tree) ? tree.map((item, at) => (at === step ? inner : item)) : { ...tree, [step]: inner };
}
