import type { AnyNode } from "acorn";
import { lineOf, nameCalled, nodesOf, textOf } from "./syntax.ts";

// Plansmith checks much of a planner long after the line that declared it has run. Its messages quote what they are
// about, and these functions look for that in the code.

type Nodes = readonly AnyNode[];

const keyOf = (node: AnyNode): string | undefined =>
  node.type !== "Property" ? undefined : node.key.type === "Identifier" ? node.key.name : textOf(node.key);

/** The top-level declaration of a name, or the first one anywhere. */
export function declarationOf(nodes: Nodes, name: string): AnyNode | undefined {
  const declarations = nodes.filter(
    (node) =>
      (node.type === "VariableDeclarator" || node.type === "FunctionDeclaration") &&
      node.id?.type === "Identifier" &&
      node.id.name === name,
  );
  const exported = nodes.filter(({ type }) => type === "ExportNamedDeclaration").map(lineOf);
  return declarations.find((node) => exported.includes(lineOf(node))) ?? declarations[0];
}

/** A property of what `definePlanner` is given. */
export function partOfPlanner(nodes: Nodes, name: string): AnyNode | undefined {
  const call = nodes.find((node) => nameCalled(node) === "definePlanner");
  const [given] = call?.type === "CallExpression" ? call.arguments : [];
  return given?.type === "ObjectExpression" ? given.properties.find((one) => keyOf(one) === name) : undefined;
}

/** As far as a path such as `items[2].kilos` can be followed through the objects and lists that are written out. */
export function follow(root: AnyNode, path: string): AnyNode {
  let node = root;
  for (const step of path.match(/[^.[\]]+/g) ?? []) {
    const value = node.type === "Property" ? node.value : node.type === "VariableDeclarator" ? node.init : node;
    const isSpread = value?.type === "ArrayExpression" && value.elements.some((one) => one?.type === "SpreadElement");
    const next =
      value?.type === "ObjectExpression"
        ? value.properties.find((one) => keyOf(one) === step)
        : value?.type === "ArrayExpression" && !isSpread && value.elements[Number(step)];
    if (!next) break;
    node = next;
  }
  return node;
}

/** What a message has in quotes, up to its advice. */
const quotedIn = (message: string): string[] =>
  [...message.replace(/(Did you mean|Is it) .*/s, "").matchAll(/"([^"]+)"/g)].map(([, text]) => text);

/** The call that declares a rule which the message names. */
export function ruleNamedIn(nodes: Nodes, message: string): AnyNode | undefined {
  const names = quotedIn(message);
  return nodes.find(
    (node) => nameCalled(node) === "rule" && "arguments" in node && names.includes(textOf(node.arguments[0]) ?? ""),
  );
}

/** The text or key that a message quotes: the one in `scope`, or else the only one anywhere. */
export function quotedNode(nodes: Nodes, message: string, scope?: AnyNode): AnyNode | undefined {
  const rule = ruleNamedIn(nodes, message);
  const ruleName = rule && "arguments" in rule ? textOf(rule.arguments[0]) : undefined;
  const names = quotedIn(message).filter((name) => name !== ruleName);
  const among = (some: Nodes, name: string): AnyNode[] => some.filter((one) => (textOf(one) ?? keyOf(one)) === name);
  const near = scope ? nodesOf(scope) : [];
  const [inScope] = names.flatMap((name) => among(near, name).slice(0, 1));
  return inScope ?? names.map((name) => among(nodes, name)).find(({ length }) => length === 1)?.[0];
}

/** What says how much a rule's match costs. */
export function amountOf(rule: AnyNode): AnyNode | undefined {
  const call = nodesOf(rule).find((node) => /^(penalize|reward)$/.test(nameCalled(node)));
  return call && "arguments" in call ? call.arguments[1] : undefined;
}
