import type { AnyNode } from "acorn";
import { lineOf, nodesOf } from "./syntax.ts";

// A thread in an endless loop cannot be asked where it is. So each loop of the visitor's code keeps its own time.

/** The name under which the script gets `loopWatch`. */
export const WATCH = "$watchLoop";
export const LOOP_SECONDS = 5;
/** A loop reads the clock once in so many rounds, and so most never do. */
const ROUNDS = 64;

/** Such a loop hands control back, as that of a custom phase does for as long as the run lasts. */
const pauses = (loop: AnyNode): boolean =>
  nodesOf(loop).some(({ type }) => type === "YieldExpression" || type === "AwaitExpression");

/** The script with a call to the watch in each loop. No line moves. */
export function watchLoops(script: string, nodes: readonly AnyNode[]): string {
  const labels = new Map(nodes.flatMap((node) => (node.type === "LabeledStatement" ? [[node.body, node]] : [])));
  const withLabels = (node: AnyNode): AnyNode => {
    const label = labels.get(node as never);
    return label ? withLabels(label) : node;
  };
  const insertions: [position: number, text: string][] = [];
  for (const loop of nodes) {
    if (!/^(While|DoWhile|For|ForOf)Statement$/.test(loop.type) || !("body" in loop) || pauses(loop)) continue;
    const [whole, body] = [withLabels(loop), loop.body as AnyNode];
    const [rounds, since] = [`$rounds${loop.start}`, `$since${loop.start}`];
    insertions.push(
      [whole.start, `{let ${rounds}=0,${since};`],
      [body.start, `{if(++${rounds}%${ROUNDS}===0)${since}=${WATCH}(${since},${lineOf(loop)});`],
    );
    // These come before whatever opens at the same position.
    insertions.unshift([body.end, "}"], [whole.end, "}"]);
  }
  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(([at, text], index) => script.slice(insertions[index - 1]?.[0] ?? 0, at) + text);
  return pieces.join("") + script.slice(insertions.at(-1)?.[0] ?? 0);
}

/** The watch takes the time that it gave the loop before, and throws once that is too long ago. */
export function loopWatch(seconds: number): (since: number | undefined, line: number) => number {
  // The engine may call a function again after it has thrown, and must not wait each time.
  const endless = new Set<number>();
  return (since = performance.now(), line) => {
    if (performance.now() - since > 1000 * seconds) endless.add(line);
    if (!endless.has(line)) return since;
    const error = new Error(`The loop on line ${line} has not ended after ${seconds} seconds.`);
    throw Object.assign(error, { name: "EndlessLoop" });
  };
}

/** The line of the loop that a message tells of, if it does. */
export const endlessLoopIn = (message: string): number | undefined =>
  Number(/The loop on line (\d+) has not ended/.exec(message)?.[1]) || undefined;
