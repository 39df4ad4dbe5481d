import { LIMITS } from "./limits.ts";

/** What a text would make as JSON. It stops at the first excess, whose offset it gives. */
export interface Outline {
  readonly fields: number;
  readonly excess?: { readonly reason: string; readonly offset: number };
}

const [QUOTE, COMMA, COLON, BACKSLASH] = ['"', ",", ":", "\\"].map((mark) => mark.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [..."[]{}"].map((mark) => mark.charCodeAt(0));
const over = (most: number, what: string): string => `The JSON has over ${most.toLocaleString("en")} ${what}`;

/** Counts without allocating, since `JSON.parse` has no limits of its own. */
export function outline(text: string, mostDepth: number): Outline {
  let [depth, parts, values, fields] = [0, 0, 0, 0];
  const excess = (reason: string, offset: number): Outline => ({
    fields,
    excess: { reason: `${reason}, which is the limit.`, offset },
  });
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      parts++;
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COLON) {
      // The text before it was a field's name, and no value.
      parts--;
      if (++fields > LIMITS.jsonParts * 2) return excess(over(LIMITS.jsonParts * 2, "fields"), at);
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      parts++;
      if (++depth > mostDepth) return excess(over(mostDepth, "levels of nesting"), at);
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === COMMA) {
      if (++values >= LIMITS.jsonValues) return excess(over(LIMITS.jsonValues, "values"), at);
      if (parts > LIMITS.jsonParts) return excess(over(LIMITS.jsonParts, "objects, lists and texts"), at);
    }
  }
  return { fields };
}

/** How many fields parsed JSON has. Where its text has more, a name came twice and the first value was lost. */
export function fieldsIn(data: unknown): number {
  if (typeof data !== "object" || !data) return 0;
  const values = Array.isArray(data) ? data : Object.values(data);
  let count = values === data ? 0 : values.length;
  for (const value of values) if (typeof value === "object") count += fieldsIn(value);
  return count;
}
