import { InputError } from "../formats/input-error.ts";
import { quote } from "../formats/message-text.ts";
import { lineAt, type Source } from "../formats/source.ts";
import type { FileRole, Listing } from "../planner/planner.ts";
import { recognise } from "./recognise.ts";

/**
 * Runs a reader. If it refuses a file that bears no mark of any example, the file is called unrelated, since the
 * reader's own complaint would be about a format that the file was never meant to have.
 */
export function refusingUnrelated<Read>(
  listing: Listing,
  role: FileRole,
  sources: readonly Source[],
  read: () => Read,
): Read {
  try {
    return read();
  } catch (error) {
    const stranger = error instanceof InputError && sources.find((source) => isUnrelated(source, listing, role));
    if (!stranger) throw error;
    const files = listing.problemFiles.join(" and ");
    const expected =
      role === "plan"
        ? "A plan comes in the example's solution format, as Plansmith JSON or as tables."
        : `That comes in the example's own format (${files}), as Plansmith JSON or as tables.`;
    throw unrelated(stranger, `a ${role} of ${listing.id}. ${expected}`);
  }
}

/** `wanted` ends the sentence "It starts with ..., unlike". */
export function unrelated({ name, text }: Source, wanted: string): InputError {
  const start = text.search(/\S/);
  const [first] = text.slice(start, start + 100).split("\n", 1);
  return new InputError(`This file seems unrelated. It starts with ${quote(first)}, unlike ${wanted}`, {
    file: name,
    line: lineAt(text, start),
  });
}

function isUnrelated(source: Source, listing: Listing, role: FileRole): boolean {
  const kind = recognise(source);
  if (kind?.listing || kind?.role === "problem") return false;
  // A format of bare numbers has no mark to go by, so its reader says best what is wrong with such a file.
  const takesNumbers = role === "plan" ? !listing.hasXmlPlans : listing.hasBareNumbers;
  const words = source.text.slice(0, 5000).match(/[^\s,;]+/g) ?? [];
  const numbers = words.filter((word) => /^[-+]?[\d.]+$/.test(word));
  return !takesNumbers || 3 * numbers.length < words.length;
}
