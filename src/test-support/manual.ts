import { readFileSync } from "node:fs";

/** A fenced block of a page. Its label follows its language: a file's name, or "output" for what was last run. */
export interface Block {
  readonly language: string;
  readonly label: string;
  readonly text: string;
}

export function blocksOf(page: string): Block[] {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), "utf8");
  return [...text.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, language, label, text]) => ({
    language,
    label,
    text,
  }));
}

/** The files that blocks spell out, by name. Blocks with the same label are parts of one file. */
export function filesOf(blocks: readonly Block[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const { label, text } of blocks) if (label.includes(".")) files.set(label, (files.get(label) ?? "") + text);
  return files;
}

/** What a sample says that it prints, in the comments after its calls of `console.log`. */
export const promisedBy = (sample: string): string[] =>
  [...sample.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line);
