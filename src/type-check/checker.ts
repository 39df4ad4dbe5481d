import type TypeScript from "typescript-js";

/** Positions count characters from the start of the code. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface TypeFault extends Span {
  readonly line: number;
  readonly message: string;
}

export interface Suggestion {
  readonly label: string;
  /** Higher comes first. */
  readonly boost: number;
}

export interface Description {
  readonly signature: string;
  readonly documentation: string;
}

/** Each question brings the whole code. What has not changed since the last one is not checked again. */
export interface Checker {
  faults(code: string): TypeFault[];
  /** `from` is where the text that they replace begins, if that is not the word at the position. */
  suggestions(code: string, position: number): { readonly from?: number; readonly options: Suggestion[] };
  describeSuggestion(code: string, position: number, label: string): Description | undefined;
  describe(code: string, position: number): (Description & Span) | undefined;
}

const CODE = "/code.ts";
const GLOBALS = "/globals.d.ts";
const NO_OVERLOAD = 2769;
const IMPLICIT_ANY = [7006, 7031];
const MOST_FAULTS = 50;
/** A row's type is spelt out with its whole table, which would bury the rest of a message. */
const MOST_TYPE_CHARACTERS = 60;
const MOST_SIGNATURE_CHARACTERS = 400;

/** What the sandbox has beyond the language. */
const SANDBOX = `
declare const console: Record<"log" | "info" | "warn" | "error" | "debug" | "table" | "dir", (...parts: unknown[]) => void>;
declare const performance: { now(): number };
declare function structuredClone<Value>(value: Value): Value;
declare function setTimeout(then: (...given: never[]) => void, milliseconds?: number): number;
interface AbortSignal { readonly aborted: boolean }`;

const cut = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Checks a module against `declarations`, which are files by their paths. It never runs the code. */
export function createChecker(ts: typeof TypeScript, declarations: Readonly<Record<string, string>>): Checker {
  const files = new Map([...Object.entries(declarations), [GLOBALS, SANDBOX], [CODE, ""]]);
  let version = 0;
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      moduleDetection: ts.ModuleDetectionKind.Force,
      strict: true,
      skipLibCheck: true,
      noEmit: true,
      types: [],
    }),
    getScriptFileNames: () => [CODE, GLOBALS],
    getScriptVersion: (file) => String(file === CODE ? version : 0),
    getScriptSnapshot: (file) => (files.has(file) ? ts.ScriptSnapshot.fromString(files.get(file) ?? "") : undefined),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/lib.es2023.d.ts",
    fileExists: (file) => files.has(file),
    readFile: (file) => files.get(file),
  });

  function on(code: string): TypeScript.LanguageService {
    if (code !== files.get(CODE)) version++;
    files.set(CODE, code);
    return service;
  }

  const described = (parts: Pick<TypeScript.QuickInfo, "displayParts" | "documentation">): Description => ({
    signature: cut(ts.displayPartsToString(parts.displayParts), MOST_SIGNATURE_CHARACTERS),
    documentation: ts.displayPartsToString(parts.documentation).replace(/\s*\n\s*/g, " "),
  });

  /** A chain of reasons goes from the general to the particular, so its two ends say the most. */
  function inWords(reasons: string | TypeScript.DiagnosticMessageChain): string {
    // Of a method's forms, the first is the usual one.
    const firstForm = typeof reasons !== "string" && reasons.code === NO_OVERLOAD && reasons.next?.[0].next?.[0];
    const lines = ts.flattenDiagnosticMessageText(firstForm || reasons, "\n").split("\n");
    return [...new Set([lines[0], lines.at(-1)?.trim()])]
      .join(" ")
      .replace(/'([^']*)'/g, (_, type) => `'${cut(type, MOST_TYPE_CHARACTERS)}'`);
  }

  return {
    faults(code) {
      // The sandbox reports bad syntax, and the types of such code mean little.
      if (on(code).getSyntacticDiagnostics(CODE).length > 0) return [];
      const all = service
        .getSemanticDiagnostics(CODE)
        .filter(({ category }) => category === ts.DiagnosticCategory.Error);
      // One mistake in a chain of calls leaves every later function's parameters without types.
      const causes = all.filter(({ code }) => !IMPLICIT_ANY.includes(code));
      return (causes.length > 0 ? causes : all).slice(0, MOST_FAULTS).map(({ start = 0, length = 0, messageText }) => ({
        from: start,
        to: start + length,
        line: code.slice(0, start).split("\n").length,
        message: inWords(messageText),
      }));
    },

    suggestions(code, position) {
      const found = on(code).getCompletionsAtPosition(CODE, position, {});
      const entries = found?.entries.filter(({ kind }) => kind !== ts.ScriptElementKind.warning) ?? [];
      return {
        from: (entries[0]?.replacementSpan ?? found?.optionalReplacementSpan)?.start,
        options: entries.map(({ name, sortText }) => ({ label: name, boost: -Number.parseInt(sortText, 10) || 0 })),
      };
    },

    describeSuggestion(code, position, label) {
      const details = on(code).getCompletionEntryDetails(CODE, position, label, {}, undefined, {}, undefined);
      return details && described(details);
    },

    describe(code, position) {
      const info = on(code).getQuickInfoAtPosition(CODE, position);
      return info && { ...described(info), from: info.textSpan.start, to: info.textSpan.start + info.textSpan.length };
    },
  };
}
