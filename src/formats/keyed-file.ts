import { InputError } from "./input-error.ts";
import { checkCount, LIMITS } from "./limits.ts";
import { quote } from "./message-text.ts";
import { Scanner, Word } from "./scanner.ts";
import type { Source } from "./source.ts";

/** Headers and sections under keywords, as in TSPLIB and the timetabling competition. Letter case does not matter. */
export class KeyedFile {
  readonly name: string;
  private readonly headers = new Map<string, { value: string; line: number; repeatedAt?: number }>();
  private readonly sections = new Map<string, { text: string; line: number }>();
  private readonly lastLine: number;

  /** `classify` is given each line, trimmed, that is not blank. */
  constructor(source: Source, classify: (line: string, inSection: boolean) => KeyedLine) {
    this.name = source.name;
    const { text } = source;
    let open: { key: string; start: number; line: number } | undefined;
    const close = (end: number): void => {
      if (open) this.sections.set(open.key, { text: text.slice(open.start, end), line: open.line });
      open = undefined;
    };
    let lastLine = 1;
    let endMark: string | undefined;
    for (let start = 0, end = 0, line = 1; start < text.length; start = end + 1, line++) {
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      const content = text.slice(start, end).trim();
      if (!content) continue;
      const found = classify(content, open !== undefined);
      if (endMark !== undefined) {
        // Remarks may follow the end mark, but a section means that two files were joined.
        if (found.kind !== "section") continue;
        throw this.error(`${found.key} comes after ${quote(endMark)}. Give each problem a file of its own.`, line);
      }
      lastLine = line;
      if (found.kind === "data") {
        if (open) continue;
        throw this.error(`${quote(content)} is neither a header such as "NAME: value" nor part of a section.`, line);
      }
      close(start);
      if (found.kind === "end") {
        endMark = content;
        continue;
      }
      const key = found.key.toUpperCase();
      const place = { error: (reason: string) => this.error(reason, line) };
      checkCount(this.headers.size + this.sections.size + 1, LIMITS.keywords, "headers and sections", place);
      if (found.kind === "header") this.addHeader(key, found.rest, line);
      else if (this.sections.has(key)) throw this.error(`There is a second ${key}. Keep one.`, line);
      else open = { key, line, start: start + text.slice(start, end).trimEnd().length - found.rest.length };
    }
    close(text.length);
    this.lastLine = lastLine;
  }

  optionalHeader(key: string): Word | undefined {
    const header = this.headers.get(key.toUpperCase());
    if (header?.repeatedAt) throw this.error(`${key} is given twice, with different values.`, header.repeatedAt);
    return header && new Word(this.name, header.line, header.value, key);
  }

  header(key: string): Word {
    const header = this.optionalHeader(key);
    if (!header) throw this.error(`The file ends without a "${key}:" line. Check that it is complete.`);
    return header;
  }

  optionalSection(key: string): Scanner | undefined {
    const section = this.sections.get(key.toUpperCase());
    return section && new Scanner({ name: this.name, text: section.text }, section.line, "section");
  }

  section(key: string): Scanner {
    const section = this.optionalSection(key);
    if (!section) throw this.error(`The file ends without a section called ${key}. Check that it is complete.`);
    return section;
  }

  /** Refuses any other section, since skipping it would change the problem. */
  allowSections(...keys: string[]): void {
    for (const [key, { line }] of this.sections) {
      if (!keys.includes(key))
        throw this.error(`${key} is not supported. The sections here are ${keys.join(", ")}.`, line);
    }
  }

  /** Refuses any other header, which may be misspelt or set something that would be ignored. Give them in capitals. */
  allowHeaders(...keys: string[]): void {
    for (const [key, { line }] of this.headers) {
      if (keys.includes(key)) continue;
      throw this.error(
        `The header ${quote(key)} is not supported. Remove it to solve without, or check its spelling: ${keys.join(", ")}.`,
        line,
      );
    }
  }

  /** The records of a section, which must be as many as a header says. `what` names them in the plural. */
  records<Item>(key: string, countKey: string, what: string, read: (words: Scanner) => Item): Item[] {
    const count = this.header(countKey).count();
    const words = count > 0 ? this.section(key) : this.optionalSection(key);
    if (!words) return [];
    const wrongCount = (found: string): InputError =>
      words.error(
        `${countKey} promises ${count} ${what}, but ${key} ${found}. Complete the file or correct the count.`,
      );
    // Grown as records come, so that a false count allocates nothing.
    const records: Item[] = [];
    while (records.length < count) {
      if (words.done) throw wrongCount(`ends after ${records.length}`);
      records.push(read(words));
    }
    if (!words.done) throw wrongCount("has more");
    return records;
  }

  private addHeader(key: string, value: string, line: number): void {
    const earlier = this.headers.get(key);
    if (!earlier) this.headers.set(key, { value, line });
    else if (earlier.value !== value) earlier.repeatedAt = line;
  }

  private error(reason: string, line = this.lastLine): InputError {
    return new InputError(reason, { file: this.name, line });
  }
}

/** `rest` is what follows the keyword and its colon, up to the end of the line. */
export type KeyedLine = { kind: "data" } | { kind: "end" } | { kind: "header" | "section"; key: string; rest: string };
