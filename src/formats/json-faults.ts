import { type JSONPath, type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "./input-error.ts";
import { quote } from "./message-text.ts";
import { lineAt, type Source } from "./source.ts";

// `JSON.parse` knows no lines, so a mistake is found by reading the text again. No tree is built for that.

const STOP = Symbol("stop");

/** A visitor ends the walk early by throwing `STOP`. */
function walk(text: string, visitor: JSONVisitor): void {
  try {
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    // Brackets of the wrong kind can nest this parser deeper than the text seemed. What was found so far serves.
    if (error !== STOP && !(error instanceof Error && /call stack|recursion/i.test(error.message))) throw error;
  }
}

/** The line of the value at this path. A missing field has none of its own, so its object's serves. */
export function lineOfPath({ text }: Source, path: JSONPath): number | undefined {
  let found: number | undefined;
  const meet = (offset: number, pathHere: () => JSONPath): boolean => {
    const here = pathHere();
    if (here.some((step, depth) => step !== path[depth])) return false;
    found = offset;
    if (here.length === path.length) throw STOP;
    return true;
  };
  walk(text, {
    onObjectBegin: (offset, _length, _line, _column, pathHere) => meet(offset, pathHere),
    onArrayBegin: (offset, _length, _line, _column, pathHere) => meet(offset, pathHere),
    onLiteralValue: (_value, offset, _length, _line, _column, pathHere) => void meet(offset, pathHere),
    // Without these the parser never finds the end of what it was told to skip.
    onObjectEnd: () => undefined,
    onArrayEnd: () => undefined,
  });
  return found === undefined ? undefined : lineAt(text, found);
}

export function repeatedField({ name: file, text }: Source): InputError {
  const open: Set<string>[] = [];
  let [field, offset] = ["", 0];
  walk(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(name, at) {
      [field, offset] = [name, at];
      if (open[open.length - 1].has(name)) throw STOP;
      open[open.length - 1].add(name);
    },
  });
  return new InputError(`The field ${quote(field)} comes twice in one object. Keep one.`, {
    file,
    line: lineAt(text, offset),
  });
}

const EXPECTED: Record<string, string> = {
  PropertyNameExpected: "A field name in double quotes is missing",
  ValueExpected: "A value is missing",
  ColonExpected: "A colon is missing",
  CommaExpected: "A comma is missing",
  CloseBraceExpected: "A closing } is missing",
  CloseBracketExpected: "A closing ] is missing",
  EndOfFileExpected: "The file should end",
  InvalidCommentToken: "JSON allows no comment",
  UnexpectedEndOfString: "A closing quote is missing",
};

export function syntaxError({ name: file, text }: Source): InputError {
  const errors: { kind: string; offset: number; length: number }[] = [];
  walk(text, {
    onError(code, offset, length) {
      if (errors.push({ kind: printParseErrorCode(code), offset, length }) > 1) throw STOP;
    },
  });
  if (errors.length === 0) return new InputError("This is not valid JSON.", { file });
  const { kind, offset, length } = errors[0];
  const end = text.trimEnd().length;
  const line = lineAt(text, Math.min(offset, end));
  if (text.startsWith("```", offset)) {
    return new InputError("This line is Markdown's code fence, and no part of the JSON. Remove it.", { file, line });
  }
  const closes = /[}\]]/.test(text[offset] ?? "");
  if (offset + length >= end && !closes && errors.length > Number(offset < end)) {
    return new InputError("The file ends in the middle of its JSON. Check that it is complete.", { file, line });
  }
  const reason =
    closes && text.slice(0, offset).trimEnd().endsWith(",")
      ? "JSON allows no comma after the last item,"
      : (EXPECTED[kind] ?? "This is not valid JSON");
  return new InputError(`${reason} at ${quote(text.slice(offset, offset + 30).split("\n")[0])}.`, { file, line });
}
