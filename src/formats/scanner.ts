import { InputError } from "./input-error.ts";
import { plural, quote } from "./message-text.ts";
import type { Source } from "./source.ts";
import { Value } from "./value.ts";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** A word of a text file. */
export class Word extends Value {
  private readonly file: string;
  readonly line: number;
  private readonly characters: string;
  private readonly what: string;

  constructor(file: string, line: number, characters: string, what: string) {
    super();
    this.file = file;
    this.line = line;
    this.characters = characters;
    this.what = what;
  }

  protected get subject(): string {
    return this.what[0].toUpperCase() + this.what.slice(1);
  }

  protected get shown(): string {
    const comma = /^-?\d+,\d+$/.test(this.characters);
    return quote(this.characters) + (comma ? ". Write numbers with a decimal point and no thousands separator" : "");
  }

  protected get numeric(): number {
    return DECIMAL.test(this.characters) ? Number(this.characters) : Number.NaN;
  }

  text(): string {
    return this.characters;
  }

  error(reason: string): InputError {
    return new InputError(reason, { file: this.file, line: this.line });
  }
}

/** Reads text as words between white space, across lines or a line at a time. */
export class Scanner {
  private readonly source: Source;
  private readonly extent: "file" | "line" | "section";
  private readonly pattern = /\S+/g;
  private upcoming: RegExpExecArray | null = null;
  private position = 0;
  private lineAtPosition: number;
  private lastLine: number;

  /** To scan a part of a file, say on which line it starts and what to call it. */
  constructor(source: Source, firstLine = 1, extent: "file" | "line" | "section" = "file") {
    this.source = source;
    this.extent = extent;
    this.lineAtPosition = this.lastLine = firstLine;
    this.advance();
  }

  /** The next word, left in place. Undefined at the end. */
  peek(): string | undefined {
    return this.upcoming?.[0];
  }

  get done(): boolean {
    return !this.upcoming;
  }

  /** Takes the next word. `what` names it in errors, such as "the room's seats". */
  next(what: string): Word {
    if (!this.upcoming) throw this.endsBefore(what);
    const word = new Word(this.source.name, this.lineAtPosition, this.upcoming[0], what);
    this.advance();
    return word;
  }

  /** Takes `count` whole numbers from 0 up that fit 32 bits. On a large table it is several times faster than `next`. */
  integers(count: number, what: (index: number) => string): Uint32Array {
    const { text } = this.source;
    const numbers = new Uint32Array(count);
    for (let index = 0; index < count; index++) {
      numbers[index] = this.next(what(index)).integer(0, 2 ** 32 - 1);
      if (!this.upcoming) continue;
      // Short runs of digits with one space after them need no check. Anything else goes through `next`.
      let start = this.position;
      for (let at = start, number = 0; index < count - 2; at++) {
        const code = text.charCodeAt(at);
        if (code >= 48 && code <= 57 && at - start < 9) number = 10 * number + code - 48;
        else if (code === 32 && at > start) {
          numbers[++index] = number;
          number = 0;
          start = at + 1;
        } else break;
      }
      if (start === this.position) continue;
      this.pattern.lastIndex = start;
      this.advance();
    }
    return numbers;
  }

  /** Takes the rest of the next word's line, to be scanned by itself. */
  line(what: string): Scanner {
    const rest = this.restOfLine(what);
    return new Scanner({ name: this.source.name, text: rest.text() }, rest.line, "line");
  }

  /** Takes the rest of the next word's line as one value, spaces included. */
  restOfLine(what: string): Word {
    if (!this.upcoming) throw this.endsBefore(what);
    const { name, text } = this.source;
    const lineEnd = text.indexOf("\n", this.position);
    const end = lineEnd < 0 ? text.length : lineEnd;
    const word = new Word(name, this.lineAtPosition, text.slice(this.position, end).trimEnd(), what);
    this.pattern.lastIndex = end;
    this.advance();
    return word;
  }

  /** Takes the words that are left, but at most `most`: ask for one more than can be right. */
  rest(what: string, most: number): Word[] {
    const words: Word[] = [];
    while (!this.done && words.length < most) words.push(this.next(what));
    return words;
  }

  /** Refuses anything that is left. `after` says what came last, such as "the 8 rows". */
  end(after: string): void {
    if (this.upcoming) throw this.error(`Nothing should follow ${after}, but there is ${quote(this.upcoming[0])}.`);
  }

  /** An error that points at the next word, or at the last one when there is none. */
  error(reason: string): InputError {
    return new InputError(reason, {
      file: this.source.name,
      line: this.upcoming ? this.lineAtPosition : this.lastLine,
    });
  }

  private endsBefore(what: string): InputError {
    return this.error(`The ${this.extent} ends before ${what}. Check that it is complete.`);
  }

  private advance(): void {
    const { text } = this.source;
    this.lastLine = this.lineAtPosition;
    this.upcoming = this.pattern.exec(text);
    const end = this.upcoming?.index ?? this.position;
    for (; this.position < end; this.position++) if (text.charCodeAt(this.position) === 10) this.lineAtPosition++;
  }
}

/** Reads a plan that is one word for each item, such as a computer's position for each process. */
export function readOneEach<Item, Read>(
  source: Source,
  items: readonly Item[],
  what: (item: Item) => string,
  read: (word: Word, item: Item) => Read,
): Read[] {
  const words = new Scanner(source);
  const wrongCount = (found: string): InputError =>
    words.error(
      `This problem needs a plan of ${plural(items.length, "number")}, but the file ${found}. ` +
        "Check that it is complete and belongs to this problem.",
    );
  const values = items.map((item, index) => {
    if (words.done) throw wrongCount(`ends after ${index.toLocaleString("en")}`);
    return read(words.next(what(item)), item);
  });
  if (!words.done) throw wrongCount("has more");
  return values;
}
