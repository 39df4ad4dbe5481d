import type { InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { quote } from "./message-text.ts";

/**
 * One value of an input file, which knows what it stands for and where it is. Code that checks and links values
 * is thus shared by every format.
 */
export abstract class Value {
  /** What the value stands for, as the subject of a sentence. */
  protected abstract get subject(): string;
  /** The value as a message shows it. */
  protected abstract get shown(): string;
  /** NaN unless the value is a number. */
  protected abstract get numeric(): number;
  abstract text(): string;
  /** An error that points at this value. */
  abstract error(reason: string): InputError;

  /** A name or an id, which may be written as a number. */
  name(): string {
    const name = this.text();
    if (!name.trim()) throw this.mismatch("a name");
    return name;
  }

  number(least: number = -LIMITS.quantity, most: number = LIMITS.quantity): number {
    const number = this.numeric;
    if (Number.isNaN(number)) throw this.mismatch("a number");
    if (number < least) throw this.mismatch(`at least ${least.toLocaleString("en")}`);
    if (number > most) throw this.mismatch(`at most ${most.toLocaleString("en")}`);
    // Adding zero turns -0 into 0.
    return number + 0;
  }

  /** A whole number, by default not negative. */
  integer(least = 0, most: number = LIMITS.quantity): number {
    const number = this.numeric;
    if (Math.floor(number) === number) return this.number(least, most);
    const isAmount = most === LIMITS.quantity && !Number.isNaN(number);
    throw this.mismatch(
      "a whole number",
      isAmount ? "If it is an amount, count all of its kind in a smaller unit." : "",
    );
  }

  /** How many there are of something. */
  count(least = 0): number {
    return this.integer(least, LIMITS.items);
  }

  /** The item at this position, where the first item is number `first`. */
  positionIn<Item>(items: readonly Item[], first = 0): Item {
    return items[this.integer(first, first + items.length - 1) - first];
  }

  /** One of a few keywords, in any letter case. */
  choice<Choice extends string>(choices: readonly Choice[]): Choice {
    const text = this.text().toUpperCase();
    const found = choices.find((choice) => choice.toUpperCase() === text);
    if (found === undefined)
      throw this.mismatch(`${choices.length > 1 ? "one of " : ""}${choices.map(quote).join(", ")}`);
    return found;
  }

  /** An error saying that this value is not what it should be. */
  mismatch(expected: string, advice = ""): InputError {
    return this.error(`${this.subject} should be ${expected}, but is ${this.shown}. ${advice}`.trimEnd());
  }
}

/** A table's keywords, as `choice` takes them. */
export const keysOf = <Key extends string>(table: Readonly<Record<Key, unknown>>): Key[] => Object.keys(table) as Key[];
