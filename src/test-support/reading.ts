import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../formats/input-error.ts";
import type { Source } from "../formats/source.ts";

export const source = (text: string, name = "input"): Source => ({ name, text });

/** The message of the `InputError` that `read` throws. Anything else fails the test. */
export function refusal(read: () => unknown): string {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** Every start of `text` that lacks some of `needed`, its last essential part, is refused with a line that exists. */
export function expectCutsRefused(text: string, needed: string, read: (source: Source) => unknown): void {
  expect(text).toContain(needed);
  for (let length = 0; length < text.lastIndexOf(needed) + needed.length; length++) {
    const cut = text.slice(0, length);
    const message = refusal(() => read(source(cut)));
    expect(Number(/^input, line (\d+): /.exec(message)?.[1]), message).toBeLessThanOrEqual(cut.split("\n").length);
  }
}

const STRAYS = ["", "0", "-1", "1.5", "1e999", "99999999999", "x", "null", "[]", "{}", '"', ":", "\n", "__proto__"];

/** With a few words replaced, `text` is either read or refused with the file's name. It never crashes the reader. */
export function expectDamageExplained(text: string, read: (source: Source) => unknown): void {
  const words = text.split(/([\s,]+)/);
  const edit = fc.tuple(fc.nat(words.length - 1), fc.constantFrom(...STRAYS, ...words.slice(0, 200)));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const damaged = [...words];
    for (const [position, word] of edits) damaged[position] = word;
    try {
      read(source(damaged.join("")));
    } catch (error) {
      if (!(error instanceof InputError) || error.file !== "input") throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
}
