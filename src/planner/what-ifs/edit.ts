/** One question of an edit's form, with the answer that counts when none is given. */
export type EditField = { readonly name: string; readonly label: string } & (
  | {
      readonly type: "number";
      readonly initial: number;
      readonly least: number;
      readonly most: number;
      readonly whole: boolean;
    }
  | { readonly type: "text"; readonly initial: string }
  | { readonly type: "choice"; readonly initial: string; readonly choices: readonly string[] }
  | { readonly type: "switch"; readonly initial: boolean }
);

/** Plain data, so that it can be sent to a worker. */
export interface EditInput {
  /** For an edit with a `list`: the name of the thing, as explanations and pins have it. */
  readonly thing?: string;
  /** For an edit `atPoint`: a place in the problem's own coordinates. It fills in the fields `x` and `y`. */
  readonly point?: readonly [x: number, y: number];
  /** Answers by field name. */
  readonly values?: Readonly<Record<string, number | string | boolean>>;
}

/** Something that happens to a problem in real life, such as a computer that fails. A refusal is an `InputError`. */
export interface NaturalEdit<Problem> {
  /** Such as "computer-fails". */
  readonly name: string;
  /** Such as "A computer fails". */
  readonly title: string;
  /** The problem's list whose things it happens to. */
  readonly list?: string;
  /** It happens at a place on the map. */
  readonly atPoint?: boolean;
  /** The names of the things that it can happen to now. None without a `list`. */
  things(plan: Problem): string[];
  /** The form, filled in to suit the input's thing or point. It may be empty. */
  fields(plan: Problem, input: EditInput): EditField[];
  /** The changed problem, with as much of the plan as still holds. `plan` stays as it is. */
  apply(plan: Problem, input: EditInput): Problem;
}
