import { XmlElement } from "@rgrove/parse-xml";

// The XML parser calls itself for each level, and a saved chain can be nested as deep as it is long. Such a document
// is parsed with all its inner tags made empty elements, which are then nested again.

const SKIPPED = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\?[\s\S]*?(?:\?>|$)/;
const TAG = /<(\/?)([^\s<>!?/][^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*)>/;
const MARKUP = new RegExp(`${SKIPPED.source}|${TAG.source}`, "g");

type Role = "start" | "end" | "whole";

export interface Flattened {
  /** It has the lines of the original. */
  readonly text: string;
  /** What each element inside the root stands for. */
  readonly roles: readonly Role[];
}

export function flatten(original: string): Flattened {
  const roles: Role[] = [];
  let depth = 0;
  const text = original.replace(MARKUP, (markup, slash?: string, inside?: string) => {
    if (inside === undefined) return markup;
    const role = slash ? "end" : inside.endsWith("/") ? "whole" : "start";
    const isRoot = depth === (role === "end" ? 1 : 0);
    depth += { start: 1, end: -1, whole: 0 }[role];
    if (isRoot) return markup;
    roles.push(role);
    return role === "whole" ? markup : `<${inside}/>`;
  });
  return { text, roles };
}

/** Nests the root's elements again. Returns the first end tag that does not match its start, if there is one. */
export function nest(root: XmlElement, { roles }: Flattened): XmlElement | undefined {
  const open = [root];
  let next = 0;
  for (const node of root.children.splice(0)) {
    const parent = open[open.length - 1];
    if (!(node instanceof XmlElement)) {
      parent.children.push(node);
      continue;
    }
    const role = roles[next++];
    if (role !== "end") parent.children.push(node);
    else if (parent === root || open.pop()?.name !== node.name) return node;
    if (role === "start") open.push(node);
  }
  return undefined;
}
