import type { VariableOutline } from "../../engine/index.ts";
import { inWords } from "../tables/schema.ts";
import type { Picture } from "./picture.ts";
import { type Things, thingsOf } from "./things.ts";
import type { View } from "./view.ts";

/** A list variable as a grid: a row for each owner, with its elements in order. */
export interface SequencesPicture extends Picture, Things {
  readonly kind: "sequences";
  readonly variable: string;
  /** The list is missing where the whole problem owns the one sequence. */
  readonly owners: { readonly list?: string; readonly names: readonly string[] };
}

export const sequences =
  <Problem>({ key, name, list, elements = list }: VariableOutline): View<Problem> =>
  (outline): SequencesPicture => ({
    ...thingsOf(outline, elements),
    kind: "sequences",
    title: inWords(name),
    variable: key,
    owners: list ? { list, names: outline.names(list) } : { names: [inWords(name)] },
  });
