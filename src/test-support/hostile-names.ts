import type { Opened } from "../files/open.ts";
import { Json } from "../formats/json.ts";

/** A formula, markup, an entity, quotes, and what `String.replace` would expand. */
export const HOSTILE = `=1+1<img src=x onerror=alert(1)>&amp;"'$&`;

/** Fields whose text is a keyword, a date or numbers. All other text is the user's own. */
const NO_NAMES =
  /^(distance|gender|date|time|rule|start|end|pinnedUntil|sparesUsed|weekday|weekend|policy|moveCosts|hobbies|profession)$/;

/** In a nurse's pattern of shifts and days. */
const WILDCARDS = /^(Any|None|(Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day)$/;

/** The same problem and plan, with `HOSTILE` in front of every name. */
export function withHostileNames({ example, problem }: Opened): Opened {
  const renamed = (value: unknown, field: string): unknown => {
    if (typeof value === "string") return NO_NAMES.test(field) || WILDCARDS.test(value) ? value : HOSTILE + value;
    if (Array.isArray(value)) return value.map((item) => renamed(item, field));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, renamed(item, key)]));
  };
  return { example, problem: example.fromJson(new Json(renamed(example.toJson(problem), ""), { name: "", text: "" })) };
}
