import type { Columns, Tables, Values } from "../tables/types.ts";
import type { Offer } from "./edit.ts";

/** Something that may happen to a problem, offered under What if. The plan is kept as far as it still fits. */
export type WhatIf<Problem, All extends Tables = Tables> = Offer<Problem> &
  (
    | { readonly adds: keyof All & string }
    | { readonly removes: keyof All & string }
    | { readonly changes: keyof All & string; readonly columns?: readonly string[] }
    | OwnWhatIf<Problem, All>
  );

/** A what-if with a form and an effect of its own. */
export interface OwnWhatIf<Problem, All extends Tables = Tables, Form extends Columns = Columns, Subject = never>
  extends Offer<Problem> {
  /** The table whose rows it happens to. */
  readonly of?: keyof All & string;
  /** Which of those rows to offer. */
  only?(row: Subject, problem: Problem): boolean;
  /** The questions, as columns. A column's `default` is the answer that the form starts with. */
  form?(problem: Problem, row: Subject): Form;
  /** Changes the tables or settings of a copy of the problem. To refuse, throw an `InputError`. */
  apply(problem: Problem, answers: Values<Form, All>, row: Subject): void;
}

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : undefined;

/** Types a what-if's answers by its form, and its row by its table. It returns what it is given. */
export type DefineWhatIf<Problem, All extends Tables> = <
  Form extends Columns = Record<never, never>,
  Name extends keyof All & keyof Problem & string = never,
>(
  whatIf: OwnWhatIf<Problem, All, Form, ItemOf<Problem[Name]>> & { readonly of?: Name },
) => WhatIf<Problem, All>;
