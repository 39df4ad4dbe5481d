import type { AnyNode } from "acorn";
import { closest } from "fastest-levenshtein";
import { transform } from "sucrase";
import * as engine from "../engine/index.ts";
import * as planner from "../planner/index.ts";
import { LOOP_SECONDS, loopWatch, WATCH, watchLoops } from "./loops.ts";
import type { Fault } from "./notes.ts";
import { CodeError, lineOf, nameCalled, parseScript, textOf, withoutTypes } from "./syntax.ts";

/** The name of the visitor's code in stack traces. */
export const FILE = "playground-model.ts";

const MODULES = new Map<unknown, object>([
  ["plansmith", engine],
  ["plansmith/planner", planner],
]);

/** Which arguments of a rule's steps are paths: all, or all but the name that comes first. */
const TAKES_PATHS = /^(same|lessThan|overlapping|related|groupBy|firstOfEach|reading|penalize|reward)$/;
const TAKES_NAME_AND_PATH = /^(countDistinct|sum|sumEach|min|max|unfairness|runs|tally|flatten)$/;
const ENGINE_PROPERTIES = "owner previous next listIndex left right parent count length";

/** The visitor's TypeScript. It runs whatever its types say. */
export class Source {
  readonly nodes: readonly AnyNode[];
  private readonly script: string;

  constructor(code: string) {
    this.script = withoutTypes(code);
    this.nodes = parseScript(this.script);
    for (const node of this.nodes) checkImport(node);
  }

  /** Runs the code in this thread, with all of its powers, and gives its exports. */
  async evaluate(console: object, loopSeconds = LOOP_SECONDS): Promise<Record<string, unknown>> {
    const watched = watchLoops(this.script, this.nodes);
    const { code } = transform(watched, { transforms: ["imports"], disableESTransforms: true });
    const exports = {};
    const text = `(async (exports, require, console, ${WATCH}) => {{${code}\n}})\n//# sourceURL=${FILE}`;
    // biome-ignore lint/security/noGlobalEval: running this code is the point. `new Function` would shift its lines.
    await globalThis.eval(text)(exports, moduleNamed, console, loopWatch(loopSeconds));
    return exports;
  }

  /** Where types are missing, a misspelt path matches nothing and raises no error. */
  doubtfulPaths(): Fault[] {
    const paths = this.nodes
      .flatMap((node): AnyNode[] => {
        if (node.type !== "CallExpression") return [];
        const name = nameCalled(node);
        return TAKES_PATHS.test(name) ? node.arguments : TAKES_NAME_AND_PATH.test(name) ? node.arguments.slice(1) : [];
      })
      .filter(textOf);
    const wordsOf = (text = ""): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];
    const isPath = new Set<AnyNode>(paths);
    const known = new Set(wordsOf(ENGINE_PROPERTIES));
    for (const node of this.nodes)
      if (node.type === "Identifier" || node.type === "TemplateElement" || (textOf(node) && !isPath.has(node)))
        for (const word of wordsOf(this.script.slice(node.start, node.end))) known.add(word);
    return paths.flatMap((path) => {
      const word = wordsOf(textOf(path)).find((each) => !known.has(each));
      if (!word) return [];
      const message = `Nothing in the code has a property "${word}". Check its spelling.`;
      return { title: "Unknown path", message, line: lineOf(path) };
    });
  }
}

function moduleNamed(name: unknown, line?: number): object {
  const found = MODULES.get(name);
  if (found) return found;
  const message = `"${name}" cannot be imported. The playground has only "plansmith" and "plansmith/planner".`;
  throw new CodeError("Import error", message, line);
}

function checkImport(node: AnyNode): void {
  if (node.type !== "ImportDeclaration") return;
  const from = node.source.value;
  const offered = moduleNamed(from, lineOf(node));
  for (const specifier of node.specifiers) {
    const refuse = (message: string): never => {
      throw new CodeError("Import error", `"${from}" ${message}`, lineOf(specifier));
    };
    if (specifier.type === "ImportDefaultSpecifier") refuse("has no default export. Put names in braces.");
    const name = "imported" in specifier && specifier.imported.type === "Identifier" && specifier.imported.name;
    if (!name || name in offered) continue;
    const [home] = [...MODULES].find(([, other]) => name in other) ?? [];
    const advice = home ? `Import it from "${home}".` : `Did you mean ${closest(name, Object.keys(offered))}?`;
    refuse(`exports no ${name}. ${advice}`);
  }
}
