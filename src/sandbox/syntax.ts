import { parser } from "@lezer/javascript";
import { type AnyNode, parse } from "acorn";
import { transform } from "sucrase";

/** A mistake that is found without running the code, or in what it exports. */
export class CodeError extends Error {
  constructor(
    readonly title: string,
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export const lineOf = (node: AnyNode | undefined): number | undefined => node?.loc?.start.line;

export const childrenOf = (node: AnyNode): AnyNode[] =>
  Object.values(node)
    .flat()
    .filter((part) => typeof part?.type === "string");

/** A node and all that lies in it, in the order of the text. */
export function nodesOf(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes.sort((a, b) => a.start - b.start);
}

/** The name of the function or method that a node calls, if it is a call. */
export function nameCalled(node: AnyNode): string {
  if (node.type !== "CallExpression") return "";
  const last = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return last.type === "Identifier" ? last.name : "";
}

export const textOf = (node: AnyNode | undefined): string | undefined =>
  node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;

type ParseError = Error & { readonly pos?: number; readonly loc?: { readonly line: number } };

const syntaxError = ({ message, loc }: ParseError): CodeError =>
  new CodeError("Syntax error", message.replace(/\s*\(\d+:\d+\)$/, ""), loc?.line);

/** Takes the types out, which leaves every line where it was. */
export function withoutTypes(code: string): string {
  try {
    return transform(code, { transforms: ["typescript"], disableESTransforms: true }).code;
  } catch (caught) {
    // After a mistake inside `defineModel<Day>(…)`, Sucrase backs up and blames the call. The editor's parser does not.
    const error = caught as ParseError;
    const lineAt = (position: number): number => code.slice(0, position).split("\n").length;
    const cursor = parser.configure({ dialect: "ts" }).parse(code).cursor();
    while (cursor.next()) {
      if (cursor.name === "String" && !/^(.).*\1$/s.test(code.slice(cursor.from, cursor.to)))
        throw new CodeError("Syntax error", "A string has no closing quote.", lineAt(cursor.from));
      if (!cursor.type.isError || cursor.from < (error.pos ?? 0)) continue;
      const [, space, found] = /^(\s*)([\w$]{1,40}|\S)?/u.exec(code.slice(cursor.from)) ?? [];
      const line = lineAt(cursor.from + (found ? space.length : 0));
      const what = found ? `Unexpected ${found}` : "The code ends too soon";
      throw new CodeError("Syntax error", `${what}. Look for a missing bracket, comma or quote before it.`, line);
    }
    throw syntaxError(error);
  }
}

/** Sucrase lets some mistakes through, such as a name declared twice, and `eval` would not say where they are. */
export function parseScript(script: string): AnyNode[] {
  try {
    return nodesOf(parse(script, { ecmaVersion: "latest", sourceType: "module", locations: true }));
  } catch (error) {
    throw syntaxError(error as ParseError);
  }
}
