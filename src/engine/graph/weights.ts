/** The level at which a rule counts, and what one unit of it costs there. */
export interface Weight {
  readonly kind: "hard" | "medium" | "soft";
  readonly weight: number;
  /** Which of a bendable score's hard or soft levels, from 0. */
  readonly level: number;
  /** What annealing charges for one weighted unit, in soft points: for a hard rule at least, for a medium one always. */
  readonly price?: number;
}

declare const counted: unique symbol;

/** A finished rule: what it matches, and its weight. */
export interface Impact<Item = unknown> extends Weight {
  /** Only sets the type apart from a bare weight. */
  readonly [counted]: true;
  /** Puts a match into a sentence, for explanations. Solving never calls it. */
  explain(sentence: (item: Item, amount: number) => string): Impact<Item>;
  /** Says which facts and entities a match is about. By default: those that the item was made from, and its keys. */
  involving(things: (item: Item) => Iterable<object | undefined>): Impact<Item>;
}

// The options go along, so that the rule which takes the weight can check their names.
const weightOf = (kind: Weight["kind"], weight: number, options: Partial<Weight>): Weight =>
  ({ kind, weight, level: options.level ?? 0, price: options.price, options }) as Weight;

/** A rule that a feasible plan must meet. */
export const hard = (weight = 1, options: { readonly level?: number; readonly price?: number } = {}): Weight =>
  weightOf("hard", weight, options);

/** A rule that outweighs every soft one, in a score with a medium level. */
export const medium = (weight = 1, options: { readonly price?: number } = {}): Weight =>
  weightOf("medium", weight, options);

/** A rule that tells good plans from poor ones. */
export const soft = (weight = 1, options: { readonly level?: number } = {}): Weight =>
  weightOf("soft", weight, options);

export interface DeclaredRule {
  readonly name: string;
  readonly description?: string;
  readonly impact: Impact | Weight;
}
