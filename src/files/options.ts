import { InputError } from "../formats/input-error.ts";
import { Json } from "../formats/json.ts";
import { quote } from "../formats/message-text.ts";
import type { Planner } from "../planner/planner.ts";

/** The names of the listing's options that are switched on in this problem. */
export function optionsOf<Problem>(example: Planner<Problem>, problem: Problem): string[] {
  const { options = [] } = example;
  const json = options.length > 0 ? example.toJson(problem) : {};
  return options.filter(({ field }) => json[field] === true).map(({ name }) => name);
}

/** A copy of the problem, plan included, in which exactly these options are switched on. */
export function withOptions<Problem>(example: Planner<Problem>, problem: Problem, names: readonly string[]): Problem {
  const { options = [] } = example;
  const unknown = names.find((name) => !options.some((option) => option.name === name));
  if (unknown !== undefined) {
    const known = options.map(({ name }) => name).join(", ") || "none";
    throw new InputError(`The example ${example.id} has no option ${quote(unknown)}. It has ${known}.`);
  }
  if (options.length === 0) return problem;
  const fields = Object.fromEntries(options.map(({ name, field }) => [field, names.includes(name)]));
  return example.fromJson(new Json({ ...example.toJson(problem), ...fields }, { name: example.id, text: "" }));
}
