import type { Opened } from "../files/open.ts";
import { Json } from "../formats/json.ts";

/** A formula, markup, an entity, quotes, and what `String.replace` would expand. */
export const HOSTILE = `=1+1<img src=x onerror=alert(1)>&amp;"'$&`;

/** Fields whose text is a keyword, a date or numbers. All other text is the user's own. */
const NO_NAMES =
  /^(distance|gender|date|time|rule|start|end|pinnedUntil|sparesUsed|weekday|weekend|policy|moveCosts|hobbies|profession|qualifications?|must|prefer|off)$/;

/** In a nurse's pattern of shifts and days. */
const WILDCARDS = /^(Any|None|(Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day)$/;

/** A project's tasks are named by their IDs, and its resources inside a list. */
const IN_NOTATION: Readonly<Record<string, (text: string) => string>> = {
  id: (id) => id,
  task: (label) => label.split(" ")[0],
  needs: (needs) => needs.replace(/^|(?<=, )/g, () => HOSTILE),
};

/** The same problem and plan, with `HOSTILE` in front of every name. */
export function withHostileNames({ example, problem }: Opened): Opened {
  const { settings = [], tables = [], plan } = example.schema ?? {};
  const fieldsOf = new Map([...tables, ...(plan ? [plan] : [])].map(({ name, fields }) => [name, fields]));
  const isName = (field: string, table: string): boolean => {
    const column = (fieldsOf.get(table) ?? settings).find(({ name }) => name === field);
    return !NO_NAMES.test(field) && (!column || (column.kind === "text" && !column.words && !column.notation));
  };
  const renamed = (value: unknown, field: string, table: string): unknown => {
    if (typeof value === "string" && example.id === "project-scheduling" && field in IN_NOTATION)
      return IN_NOTATION[field](value);
    if (typeof value === "string") return isName(field, table) && !WILDCARDS.test(value) ? HOSTILE + value : value;
    if (Array.isArray(value)) return value.map((item) => renamed(item, field, table));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, renamed(item, key, field)]));
  };
  const json = renamed(example.toJson(problem), "", "");
  return { example, problem: example.fromJson(new Json(json, { name: "", text: "" })) };
}
