import {
  binary,
  type Callable,
  calling,
  type Evaluate,
  type Expression,
  indexing,
  RANKS,
  reading,
  type Slot,
  UNARY,
  type Value,
} from "./operations.ts";

// Generated code uses a small part of JavaScript: functions, `const`, `let`, `if`, `for`, `while`, `return`, integers,
// operators, indexing, properties and calls. Running that very text is what makes a seed give the same plan without `eval`.

const RETURNED = Symbol("returned");

/** Gives `RETURNED` once it has reached a `return`. */
type Statement = () => unknown;

const TOKEN = /\w+|[=!]==|<<|>>|&&|\|\||[-+^|<>]=|\S/g;

const slotOf = (value: unknown): Slot => ({ value: value as Value });
const idle = (): number => 0;

/** Runs generated code. No function in it may call itself, since each variable has one place. */
export function interpret(text: string, constants: ReadonlyMap<string, unknown>): void {
  new Parser(`{${text}}`, constants).functionOf([])();
}

/** Turns tokens into closures. */
class Parser {
  private readonly tokens: readonly string[];
  private at = 0;
  /** The innermost first. */
  private readonly scopes: Map<string, Slot>[];
  private readonly result = slotOf(undefined);

  constructor(text: string, constants: ReadonlyMap<string, unknown>) {
    this.tokens = text.match(TOKEN) ?? [];
    this.scopes = [new Map(Array.from(constants, ([name, value]) => [name, slotOf(value)]))];
  }

  functionOf(parameters: readonly string[]): Callable {
    const { result } = this;
    this.scopes.unshift(new Map());
    const [first = slotOf(0), second = slotOf(0)] = parameters.map((name) => this.declare(name));
    if (parameters.length > 2) throw new SyntaxError("A generated function has more than two parameters.");
    const body = this.statement();
    this.scopes.shift();
    return (a, b) => {
      first.value = a as Value;
      second.value = b as Value;
      return body() === RETURNED ? result.value : 0;
    };
  }

  private statement(): Statement {
    if (this.takes("{")) return this.block();
    if (this.takes("if")) {
      const test = this.condition();
      const then = this.statement();
      const otherwise = this.takes("else") ? this.statement() : undefined;
      return otherwise ? () => (test() ? then() : otherwise()) : () => test() && then();
    }
    if (this.takes("while")) return looping(idle, this.condition(), idle, this.statement());
    if (this.takes("for")) {
      this.expect("(");
      return looping(this.statement(), this.until(";").get, this.until(")").get, this.statement());
    }
    if (this.takes("function")) {
      const slot = this.declare(this.next());
      this.expect("(");
      slot.value = this.functionOf(this.listed(() => this.next())) as never;
      return idle;
    }
    if (this.takes("return")) {
      const [{ result }, { get }] = [this, this.until(";")];
      return () => {
        result.value = get();
        return RETURNED;
      };
    }
    if (this.takes("const") || this.takes("let")) this.declare(this.tokens[this.at]);
    return this.until(";").get;
  }

  private block(): Statement {
    const statements: Statement[] = [];
    while (!this.takes("}")) statements.push(this.statement());
    if (statements.length === 1) return statements[0];
    return () => {
      for (let at = 0; at < statements.length; at++) if (statements[at]() === RETURNED) return RETURNED;
      return 0;
    };
  }

  private expression(): Expression {
    const left = this.operation(0);
    if (this.takes("?")) {
      const [test, then, otherwise] = [left, this.until(":"), this.expression()].map(({ get }) => get);
      return { get: () => (test() ? then() : otherwise()) };
    }
    const sign = /^([-+^|]?)=$/.exec(this.tokens[this.at])?.[1];
    if (sign === undefined || !left.assign) return left;
    this.next();
    const value = this.expression();
    return { get: left.assign((sign ? binary(sign, left, value) : value).get) };
  }

  private operation(least: number): Expression {
    let left = this.operand();
    for (;;) {
      const rank = RANKS.get(this.tokens[this.at]) ?? -1;
      if (rank < least) return left;
      left = binary(this.next(), left, this.operation(rank + 1));
    }
  }

  private operand(): Expression {
    const token = this.next();
    const unary = UNARY.get(token);
    if (unary) return { get: unary(this.operand().get) as Evaluate };
    let found = token === "(" ? this.until(")") : reading(this.atom(token));
    for (;;) {
      if (this.takes("[")) found = indexing(found, this.until("]"));
      else if (this.takes(".")) found = indexing(found, reading(slotOf(this.next())));
      else if (this.takes("("))
        found = calling(
          found,
          this.listed(() => this.expression().get),
        );
      else return found;
    }
  }

  private atom(token: string): Slot {
    const slot = /^\d+$/.test(token)
      ? slotOf(Number(token))
      : this.scopes.find((scope) => scope.has(token))?.get(token);
    if (!slot) throw new SyntaxError(`Generated code has an unknown "${token}".`);
    return slot;
  }

  private declare(name: string): Slot {
    const slot = slotOf(undefined);
    this.scopes[0].set(name, slot);
    return slot;
  }

  /** Items with commas between them, up to a closing bracket. */
  private listed<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.takes(")")) if (!this.takes(",")) items.push(item());
    return items;
  }

  private condition(): Evaluate {
    this.expect("(");
    return this.until(")").get;
  }

  private until(end: string): Expression {
    const value = this.expression();
    this.expect(end);
    return value;
  }

  private expect(token: string): void {
    if (!this.takes(token)) throw new SyntaxError(`Generated code lacks "${token}" before "${this.next()}".`);
  }

  private takes(token: string): boolean {
    const found = this.tokens[this.at] === token;
    if (found) this.at++;
    return found;
  }

  private next(): string {
    return this.tokens[this.at++];
  }
}

const looping =
  (start: Statement, test: Evaluate, step: Evaluate, body: Statement): Statement =>
  () => {
    for (start(); test(); step()) if (body() === RETURNED) return RETURNED;
    return 0;
  };
