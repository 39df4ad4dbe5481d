import type { AnyNode } from "acorn";
import { inspect } from "./inspect.ts";
import { amountOf, declarationOf, follow, partOfPlanner, quotedNode, ruleNamedIn } from "./lines.ts";
import { endlessLoopIn } from "./loops.ts";
import { clip, type Fault } from "./notes.ts";
import { FILE } from "./source.ts";
import { CodeError, lineOf } from "./syntax.ts";

/** The innermost frame of the visitor's code, in the error's own cause if that has one. */
function lineThrown(error: unknown, depth = 0): number | undefined {
  if (!(error instanceof Error) || depth > 8) return undefined;
  const [, line] = new RegExp(`${FILE}:(\\d+)`).exec(error.stack ?? "") ?? [];
  return lineThrown(error.cause, depth + 1) ?? (Number(line) || undefined);
}

/** Whether the visitor's code was running. Any other error is a refusal, such as that of a file or a move. */
export const isFromCode = (error: unknown): boolean => lineThrown(error) !== undefined;

/** What went wrong, and on which line of the visitor's code. */
export function faultOf(error: unknown, nodes: readonly AnyNode[] = []): Fault {
  if (!(error instanceof Error)) return { title: "Run-time error", message: clip(`The code threw ${inspect(error)}.`) };
  const message = clip(String(error.message));
  if (error instanceof CodeError) return { title: error.title, message, line: error.line };
  const loop = endlessLoopIn(message);
  if (loop)
    return { title: "Endless loop", message: message.replace(" threw EndlessLoop:", " never returns."), line: loop };
  const thrown = lineThrown(error);

  if (error.name === "ConfigError") {
    const config = declarationOf(nodes, "config");
    const path = /\b[a-z]\w*(\.\w+|\[\d+\])+|^\w+/i.exec(message)?.[0] ?? "";
    const at = config && follow(config, path);
    return { title: "Settings error", message, line: thrown ?? lineOf(quotedNode(nodes, message, at) ?? at) };
  }
  if (error.name === "InputError") {
    const sample = partOfPlanner(nodes, message.startsWith("The sample") ? "sample" : "generate");
    const at = sample && follow(sample, /^The sample: ([\w.[\]]+)/.exec(message)?.[1] ?? "");
    return { title: "Data error", message, line: thrown ?? lineOf(at && (quotedNode([], message, at) ?? at)) };
  }
  if (!/^(Model|ScoreMismatch)Error$/.test(error.name)) return { title: "Run-time error", message, line: thrown };
  // The engine passes on what a rule's function threw, with its stack.
  if (thrown && / threw /.test(message)) return { title: "Run-time error", message, line: thrown };
  return { title: "Model error", message, line: lineInModel(nodes, message, thrown) };
}

/** A call may span many lines, of which a stack gives only the first. */
function lineInModel(nodes: readonly AnyNode[], message: string, thrown: number | undefined): number | undefined {
  const rule = ruleNamedIn(nodes, message);
  const call = nodes.findLast((node) => node.type === "CallExpression" && lineOf(node) === thrown && spans(node));
  const scope = call ?? rule;
  const amount = rule && / gave /.test(message) ? amountOf(rule) : undefined;
  const own = amount ?? (scope || !thrown ? quotedNode(nodes, message, scope) : undefined);
  return lineOf(own) ?? thrown ?? lineOf(rule ?? partOfPlanner(nodes, "model") ?? declarationOf(nodes, "model"));
}

const spans = (node: AnyNode): boolean => node.loc?.end.line !== lineOf(node);
