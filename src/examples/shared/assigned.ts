import { InputError } from "../../formats/input-error.ts";

/** A variable's value on its way into an official solution file, none of which can say that one is missing. */
export function assigned<Value>(value: Value | undefined): Value {
  if (value !== undefined) return value;
  throw new InputError(
    "The official solution format cannot hold an incomplete plan, nor one that leaves work unassigned. Use JSON.",
  );
}
