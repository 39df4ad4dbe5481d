/** An expression of generated code. It is made of the engine's own text and of integers. */
export type Code = string;

/** Gives what a row holds, after writing any statements that this takes. */
export type Reader = (block: Block, row: Code) => Code;

export type Body = (block: Block, row: Code) => void;

/** A stretch of one of the two arrays that hold the state of the rules. */
export class Cells {
  constructor(
    readonly whole: boolean,
    readonly start: number,
    readonly size: number,
  ) {}

  at(index: Code): Code {
    return `${this.whole ? "ints" : "floats"}[${this.start} + ${index}]`;
  }
}

/** What the blocks of one program count together. */
export interface Counts {
  names: number;
  /** The most writes that pricing one move can log. */
  intWrites: number;
  floatWrites: number;
}

/** Statements in one scope. */
export class Block {
  private readonly lines: string[] = [];
  private readonly known: Map<string, Code>;

  constructor(
    private readonly counts: Counts,
    /** How often its writes can happen for one move. Zero while the whole plan is counted, which is never undone. */
    private readonly times: number,
    outer?: Block,
  ) {
    this.known = new Map(outer?.known);
  }

  get text(): string {
    return this.lines.join("\n");
  }

  add(statement: Code): void {
    this.lines.push(`${statement};`);
  }

  constant(value: Code): Code {
    return /^\w+$/.test(value) ? value : this.declare("const", value);
  }

  variable(value: Code): Code {
    return this.declare("let", value);
  }

  /** Works a value out once for this scope and those inside it. */
  once(key: string, make: () => Code): Code {
    const value = this.known.get(key) ?? this.constant(make());
    this.known.set(key, value);
    return value;
  }

  when(condition: Code, then: (block: Block) => void, otherwise?: (block: Block) => void): void {
    this.nest(`if (${condition})`, then);
    if (otherwise) this.nest("else", otherwise);
  }

  /** Loops from one number up to another. Give `times` if each round writes. */
  range(from: Code, to: Code, body: Body, times = 1): void {
    const [at, end] = [this.name(), this.constant(to)];
    this.nest(`for (let ${at} = ${from}; ${at} < ${end}; ${at} += 1)`, (inner) => body(inner, at), times);
  }

  /** Loops along links, each of which holds a row plus one. */
  chain(first: Code, next: (row: Code) => Code, body: Body): void {
    const row = this.name();
    this.nest(`for (let ${row} = ${first} - 1; ${row} >= 0; ${row} = ${next(row)} - 1)`, (inner) => body(inner, row));
  }

  while(condition: Code, body: (block: Block) => void): void {
    this.nest(`while (${condition})`, body);
  }

  /** Notes what a cell holds, so that a refused move can put it back. */
  save(cells: Cells, index: Code): void {
    if (this.times === 0) return;
    const kind = cells.whole ? "int" : "float";
    this.counts[`${kind}Writes`] += this.times;
    this.add(`${kind}Places[${kind}Top] = ${cells.start} + ${index}`);
    this.add(`${kind}Olds[${kind}Top] = ${cells.at(index)}`);
    this.add(`${kind}Top += 1`);
  }

  set(cells: Cells, index: Code, value: Code, operator: "=" | "+=" | "-=" | "^=" = "="): void {
    const at = this.constant(index);
    this.save(cells, at);
    this.add(`${cells.at(at)} ${operator} ${value}`);
  }

  private nest(head: string, body: (block: Block) => void, times = 1): void {
    const inner = new Block(this.counts, this.times * times, this);
    body(inner);
    this.lines.push(`${head} {\n${inner.text}\n}`);
  }

  private declare(word: string, value: Code): Code {
    const name = this.name();
    this.add(`${word} ${name} = ${value}`);
    return name;
  }

  private name(): Code {
    return `v${this.counts.names++}`;
  }
}
