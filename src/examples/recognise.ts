import type { Source } from "../formats/source.ts";
import type { FileRole, Listing } from "./example.ts";
import { examples } from "./registry.ts";

/** What a file seems to be. A Plansmith JSON file counts as a problem, though it may hold a plan too. */
export interface Recognised {
  readonly role: FileRole;
  /** Missing for a plan of bare numbers, which does not tell. */
  readonly listing?: Listing;
}

/** Lenient, so that a damaged file still reaches the reader that can say what is wrong with it. */
export const isPlansmithJson = ({ text }: Source): boolean => /"format"\s*:\s*"\s*plansmith/i.test(text);

/** Tells a file's kind by its content, without loading any example. Undefined when it is of no known kind. */
export function recognise(source: Source): Recognised | undefined {
  if (isPlansmithJson(source)) {
    const id = /"example"\s*:\s*"([^"]*)"/.exec(source.text)?.[1];
    return { role: "problem", listing: examples.find((listing) => listing.id === id) };
  }
  for (const listing of examples) {
    const role = listing.recognise(source);
    if (role) return { role, listing };
  }
  return /\d/.test(source.text) && !/[^\d\s]/.test(source.text) ? { role: "plan" } : undefined;
}
