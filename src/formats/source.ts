import type { Sheet } from "./sheets/sheet.ts";

/** A decoded input file. Its name appears in error messages. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** A workbook has these, and no text. */
  readonly sheets?: readonly Sheet[];
}

/** The file's name without folder and ending, for a problem that states no name of its own. */
export const stemOf = (source: Pick<Source, "name">): string => baseName(source).replace(/(?<=.)\.[^.]*$/, "");

/** The file's name without its folder, and as it was before gzip. */
export const baseName = ({ name }: Pick<Source, "name">): string =>
  name.replace(/^.*[\\/]/s, "").replace(/(?<=.)\.gz$/i, "");

/** The line, from 1, that holds this offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Whether some line starts with `start`, after any indent and in any letter case. */
export const hasLine = (text: string, start: RegExp): boolean =>
  // With the flag m, every U+2028 of a long indent would start the search anew.
  new RegExp(`(?:^|\\n)[^\\S\\n]*(?:${start.source})`, "i").test(text);

/** Also behind a comment or a code fence, so that the JSON reader gets to name those. */
export const looksLikeJson = ({ text }: Source): boolean => /^\s*([{[]|\/[/*]|```)/.test(text);

/** The lines at the start of a file that are not blank, trimmed. The last may be cut short. */
export const firstLines = (text: string, characters: number): string[] =>
  text
    .trimStart()
    .slice(0, characters)
    .split("\n")
    .flatMap((line) => line.trim() || []);

/** Tells the user of something in a file that is read but has no effect. */
export type Notify = (notice: string) => void;
