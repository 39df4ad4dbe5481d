import { shown } from "../../model/describe-value.ts";
import { ModelError } from "../../model/errors.ts";

// What a rule's functions can get wrong while solving. The network and generated code say it alike.

export function noAmount(rule: string, amount: unknown): never {
  const fix = Number(amount) < 0 ? "Use Math.max(0, …), or a second rule" : "Check for a missing or misspelt property";
  throw new ModelError(`The rule "${rule}" gave ${shown(amount)}, but an amount is a number from 0 up. ${fix}.`);
}

export function noNumber(rule: string): never {
  throw new ModelError(`The rule "${rule}" adds up something that is no number. Check for a missing property.`);
}

export function noPosition(rule: string, found: number, size: number): never {
  throw new ModelError(`The rule "${rule}" tallies position ${shown(found)}. It has 0 to ${size - 1}.`);
}
