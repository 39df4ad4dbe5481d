import type * as z from "zod/mini";
import { didYouMean } from "../spelling.ts";
import { ConfigError } from "./error.ts";
import { configSchema, type SolverConfig } from "./schema.ts";

/** Checks a configuration that came from outside, such as parsed JSON. Throws a `ConfigError` naming the setting. */
export function parseConfig(input: unknown): SolverConfig {
  const result = configSchema.safeParse(input, { reportInput: true, error: suggestion });
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  const path = issue.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`)).join("");
  const end = issue.code === "unrecognized_keys" ? "" : ".";
  throw new ConfigError(`${path ? `The setting ${path.slice(1)}` : "The configuration"} ${complaint(issue)}${end}`);
}

/** Refuses a misspelt option in some phases, and nothing else. `subject` starts the sentence. */
export function checkPhaseOptions(subject: string, phases: readonly unknown[]): void {
  const { error } = configSchema.safeParse({ phases }, { error: suggestion });
  const issue = error?.issues.find(({ code }) => code === "unrecognized_keys");
  if (issue) throw new ConfigError(`${subject} ${complaint(issue)}`);
}

/** Only an issue that is still raw knows the names that its object may have. */
const suggestion = (issue: z.core.$ZodRawIssue): string | undefined =>
  issue.code === "unrecognized_keys"
    ? didYouMean(issue.keys[0], Object.keys((issue.inst as z.ZodMiniObject | undefined)?.shape ?? {}))
    : undefined;

function complaint(issue: z.core.$ZodIssue): string {
  const found = shown(issue.input);
  switch (issue.code) {
    case "unrecognized_keys":
      return `has no option called "${issue.keys[0]}". ${issue.message}`;
    case "invalid_type":
      return `should be ${EXPECTED[issue.expected] ?? issue.expected}, but is ${found}`;
    case "invalid_value":
      return `should be ${choices(issue.values)}, but is ${found}`;
    case "invalid_union": {
      const { options = [] } = issue as { options?: unknown[] };
      return `should be ${choices(options)}, but is ${shown((issue.input as { type?: unknown } | undefined)?.type)}`;
    }
    case "too_small":
      if (issue.origin === "array") return "is an empty list. Give at least one item, or leave it out";
      return `should be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}, but is ${found}`;
    case "too_big":
      return `should be at most ${issue.maximum}, but is ${found}`;
    default:
      return `cannot be ${found}`;
  }
}

const EXPECTED: Record<string, string> = {
  int: "a whole number",
  number: "a number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

const shown = (value: unknown): string =>
  value === undefined ? "missing" : (typeof value === "number" ? String(value) : JSON.stringify(value)).slice(0, 60);

const choices = (values: readonly unknown[]): string =>
  (values.length > 1 ? "one of " : "") + values.map(shown).join(", ");
