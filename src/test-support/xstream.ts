import { escapeXml } from "../formats/xml.ts";

/**
 * An object graph as XStream writes it: each object in full where it is first met, and by reference after that.
 * The field `$` holds an object's class, which is the tag of a list's item.
 */
export function toXStream(root: object): string {
  const ids = new Map<object, number>();
  const lines: string[] = [];
  const classOf = (value: unknown): string => (value as { $?: string }).$ ?? (Array.isArray(value) ? "entry" : "int");
  const pending: (string | [string, unknown])[] = [[classOf(root), root]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === "string") {
      lines.push(next);
      continue;
    }
    const [tag, value] = next;
    if (typeof value !== "object" || !value) lines.push(`<${tag}>${escapeXml(String(value))}</${tag}>`);
    else if (ids.has(value)) lines.push(`<${tag} reference="${ids.get(value)}"/>`);
    else {
      lines.push(`<${tag} id="${ids.set(value, ids.size + 1).size}">`);
      const fields = Array.isArray(value)
        ? value.map((item): [string, unknown] => [classOf(item), item])
        : Object.entries(value).filter(([field, held]) => field !== "$" && held !== undefined);
      pending.push(`</${tag}>`);
      for (const field of fields.reverse()) pending.push(field);
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Objects of one class, with ids from 0. */
export const objectsOf = <Fields extends object>($: string, ...all: Fields[]): (Fields & { $: string; id: number })[] =>
  all.map((fields, id) => ({ $, id, ...fields }));
