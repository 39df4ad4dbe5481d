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

/** What a trial found, as a small table. */
export interface TrialResult {
  readonly caption: string;
  readonly columns: readonly string[];
  /** By heading: a value for each column. */
  readonly rows: Readonly<Record<string, readonly (string | number)[]>>;
}

/** Works out what a what-if would cost, on copies of the plan. Its form shows the result, and the plan stays. */
export interface Trial<Problem> {
  /** The text of its button. */
  readonly title: string;
  readonly help: string;
  /** `happen` returns a copy of any plan after the what-if, with the form's answers. `weights` are the user's. */
  run(
    plan: Problem,
    happen: (plan: Problem) => Problem,
    terms: { readonly weights: Readonly<Record<string, number>> },
  ): Promise<TrialResult> | TrialResult;
}

/** How the app offers a what-if. */
export interface Offer<Problem> {
  /** Such as "A computer fails". */
  readonly title: string;
  /** What it does to the plan. Without this, the form says that the rest of the plan stays. */
  readonly help?: string;
  /** It happens regularly, as the turn of a week does, and so gets a button of its own. */
  readonly routine?: boolean;
  readonly trial?: Trial<Problem>;
}

/** Something that happens to a problem in real life, such as a computer that fails. A refusal is an `InputError`. */
export interface NaturalEdit<Problem> extends Offer<Problem> {
  /** Such as "computer-fails". */
  readonly name: string;
  /** The problem's list whose things it happens to. */
  readonly list?: string;
  /** It happens at a place on the map: always, or in the problems for which this holds. */
  readonly atPoint?: boolean | { holds(problem: Problem): boolean }["holds"];
  /** The names of the things that it can happen to now. None without a `list`. */
  things(plan: Problem): string[];
  /** The form, filled in to suit the input's thing or point. It may be empty. */
  fields(plan: Problem, input: EditInput): EditField[];
  /** The changed problem, with as much of the plan as still holds. `plan` stays as it is. */
  apply(plan: Problem, input: EditInput): Problem;
}
