import { parser } from "@lezer/javascript";
import { type AnyNode, type CallExpression, type Literal, parse } from "acorn";
import { closest } from "fastest-levenshtein";
import { transform } from "sucrase";
import * as plansmith from "../engine/index.ts";
import type { Fault } from "./protocol.ts";

/** The name of the visitor's code in stack traces. */
export const FILE = "playground-model.ts";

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

/** Which arguments of a rule's steps are paths: all, or all but the name that comes first. */
const TAKES_PATHS = /^(same|lessThan|overlapping|related|groupBy|firstOfEach|reading|penalize|reward)$/;
const TAKES_NAME_AND_PATH = /^(countDistinct|sum|sumEach|min|max|unfairness|runs|tally|flatten)$/;
const ENGINE_PROPERTIES = "owner previous next listIndex left right parent count length";

const lineOf = (node: AnyNode | undefined): number | undefined => node?.loc?.start.line;
const isText = (node: AnyNode): node is Literal & { value: string } =>
  node.type === "Literal" && typeof node.value === "string";

function nameCalled({ callee }: CallExpression): string {
  const last = callee.type === "MemberExpression" ? callee.property : callee;
  return last.type === "Identifier" ? last.name : "";
}

function nodesOf(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes)
    for (const part of Object.values(node).flat()) if (typeof part?.type === "string") nodes.push(part);
  return nodes.sort((a, b) => a.start - b.start);
}

type ParseError = Error & { readonly pos?: number; readonly loc?: { readonly line: number } };

const syntaxError = ({ message, loc }: ParseError): CodeError =>
  new CodeError("Syntax error", message.replace(/\s*\(\d+:\d+\)$/, ""), loc?.line);

function withoutTypes(code: string): string {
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
      if (!cursor.type.isError || cursor.from <= (error.pos ?? 0)) continue;
      const [, space, found] = /^(\s*)([\w$]{1,40}|\S)?/u.exec(code.slice(cursor.from)) ?? [];
      const line = lineAt(cursor.from + (found ? space.length : 0));
      const what = found ? `Unexpected ${found}` : "The code ends too soon";
      throw new CodeError("Syntax error", `${what}. Look for a missing bracket, comma or quote before it.`, line);
    }
    throw syntaxError(error);
  }
}

/** The visitor's TypeScript. Its types are taken out unchecked, which leaves every line where it was. */
export class Source {
  private readonly script: string;
  private readonly nodes: readonly AnyNode[];

  constructor(private readonly code: string) {
    this.script = withoutTypes(code);
    // Sucrase lets some mistakes through, such as a name declared twice, and `eval` would not say where they are.
    try {
      this.nodes = nodesOf(parse(this.script, { ecmaVersion: "latest", sourceType: "module", locations: true }));
    } catch (error) {
      throw syntaxError(error as ParseError);
    }
    this.checkImports();
  }

  /** Runs the code in this thread, with all of its powers, and gives its exports. */
  async evaluate(console: object): Promise<Record<string, unknown>> {
    const { code } = transform(this.code, { transforms: ["typescript", "imports"], disableESTransforms: true });
    const exports = {};
    const require = (name: string): object => {
      if (name !== "plansmith") throw new Error(onlyPlansmith(name));
      return plansmith;
    };
    // biome-ignore lint/security/noGlobalEval: running this code is the point. `new Function` would shift its lines.
    const run = globalThis.eval(`(async (exports, require, console) => {{${code}\n}})\n//# sourceURL=${FILE}`);
    await run(exports, require, console);
    return exports;
  }

  /** Where the code declares a name at its top level. */
  lineOfExport(name: string): number | undefined {
    const declares = (node: AnyNode): boolean =>
      (node.type === "VariableDeclarator" || node.type === "FunctionDeclaration") &&
      node.id?.type === "Identifier" &&
      node.id.name === name;
    const declarations = this.nodes.filter(declares);
    const exported = this.nodes.filter(({ type }) => type === "ExportNamedDeclaration");
    return lineOf(
      declarations.find((node) => exported.some((one) => one.loc?.start.line === lineOf(node))) ?? declarations[0],
    );
  }

  /** Where the code names the rule, or else the first other thing, that a message of the engine's has in quotes. */
  lineNamedIn(message: string): number | undefined {
    const rules = this.calls
      .filter((call) => nameCalled(call) === "rule")
      .flatMap((call) => call.arguments.slice(0, 1));
    const texts = [...rules, ...this.nodes].filter(isText);
    const quoted = [...message.matchAll(/"([^"]+)"/g)].map(([, name]) => texts.find(({ value }) => value === name));
    return lineOf(quoted.find(Boolean));
  }

  /** A misspelt path matches nothing and raises no error. Elsewhere the type checker finds it. */
  doubtfulPaths(): Fault[] {
    const paths = this.calls
      .flatMap((call): AnyNode[] => {
        const name = nameCalled(call);
        return TAKES_PATHS.test(name) ? call.arguments : TAKES_NAME_AND_PATH.test(name) ? call.arguments.slice(1) : [];
      })
      .filter(isText);
    const wordsOf = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];
    const isPath = new Set<AnyNode>(paths);
    const known = new Set(wordsOf(ENGINE_PROPERTIES));
    for (const node of this.nodes)
      if (node.type === "Identifier" || node.type === "TemplateElement" || (isText(node) && !isPath.has(node)))
        for (const word of wordsOf(this.script.slice(node.start, node.end))) known.add(word);
    return paths.flatMap((path) => {
      const word = wordsOf(path.value).find((each) => !known.has(each));
      if (!word) return [];
      const message = `Nothing in the code has a property "${word}". Check its spelling.`;
      return { title: "Unknown path", message, line: lineOf(path) };
    });
  }

  private get calls(): CallExpression[] {
    return this.nodes.filter((node) => node.type === "CallExpression");
  }

  private checkImports(): void {
    for (const node of this.nodes) {
      if (node.type === "ImportDeclaration" && node.source.value !== "plansmith")
        throw new CodeError("Import error", onlyPlansmith(node.source.value), lineOf(node));
      if (node.type === "ImportDefaultSpecifier")
        throw new CodeError("Import error", '"plansmith" has no default export. Put names in braces.', lineOf(node));
      const name = node.type === "ImportSpecifier" && node.imported.type === "Identifier" && node.imported.name;
      if (name && !(name in plansmith)) {
        const guess = closest(name, Object.keys(plansmith));
        throw new CodeError("Import error", `"plansmith" exports no ${name}. Did you mean ${guess}?`, lineOf(node));
      }
    }
  }
}

const onlyPlansmith = (name: unknown): string => `"${name}" cannot be imported. The playground has only "plansmith".`;
