// Generated code uses a small part of JavaScript: functions, `const`, `let`, `if`, `for`, `while`, `return`, integers,
// operators, indexing, properties and calls. Running that very text is what makes a seed give the same plan without `eval`.

/** The code is not typed. Its values pass for numbers here, so that the operators apply. */
type Value = number;
type Evaluate = () => Value;
type Callable = (...given: unknown[]) => Value;
/** True once it has reached a `return`. */
type Statement = () => boolean;

interface Expression {
  readonly get: Evaluate;
  /** Only for what can be assigned to. */
  readonly assign?: (value: Evaluate) => Evaluate;
}

interface Slot {
  value: Value;
}

const TOKEN = /\w+|[=!]==|<<|>>|&&|\|\||[-+^|<>]=|\S/g;

type Operator = (a: Evaluate, b: Evaluate) => () => Value | boolean;

/** From the loosest to the tightest. */
const OPERATORS: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (a, b) => () => a() || b() },
  { "&&": (a, b) => () => a() && b() },
  { "|": (a, b) => () => a() | b() },
  { "^": (a, b) => () => a() ^ b() },
  { "&": (a, b) => () => a() & b() },
  { "===": (a, b) => () => a() === b(), "!==": (a, b) => () => a() !== b() },
  {
    "<": (a, b) => () => a() < b(),
    ">": (a, b) => () => a() > b(),
    "<=": (a, b) => () => a() <= b(),
    ">=": (a, b) => () => a() >= b(),
  },
  { "<<": (a, b) => () => a() << b(), ">>": (a, b) => () => a() >> b() },
  { "+": (a, b) => () => a() + b(), "-": (a, b) => () => a() - b() },
  { "*": (a, b) => () => a() * b(), "/": (a, b) => () => a() / b(), "%": (a, b) => () => a() % b() },
];

const BINARY = new Map(
  OPERATORS.flatMap((operators, rank) => Object.entries(operators).map(([sign, make]) => [sign, { rank, make }])),
);

const UNARY = new Map<string, (a: Evaluate) => () => Value | boolean>([
  ["!", (a) => () => !a()],
  ["-", (a) => () => -a()],
  ["+", (a) => () => +a()],
]);

/** Like `new Function`, for generated code. No function may call itself, since each variable has one place. */
export function interpret(parameters: readonly string[], text: string): Callable {
  return new Parser(`{${text}}`).functionOf(parameters);
}

/** Turns tokens into closures. */
class Parser {
  private readonly tokens: readonly string[];
  private at = 0;
  private readonly scopes: Map<string, Slot>[] = [];
  private readonly returned: Slot = { value: 0 };

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  functionOf(parameters: readonly string[]): Callable {
    const { returned } = this;
    this.scopes.unshift(new Map());
    const slots = parameters.map((name) => this.declare(name));
    const body = this.statement();
    this.scopes.shift();
    return (...given) => {
      for (let at = 0; at < slots.length; at++) slots[at].value = given[at] as Value;
      return body() ? returned.value : 0;
    };
  }

  private statement(): Statement {
    if (this.takes("{")) return this.block();
    if (this.takes("if")) {
      const test = this.enclosed("(", ")");
      const then = this.statement();
      const otherwise = this.takes("else") ? this.statement() : undefined;
      return otherwise ? () => (test() ? then() : otherwise()) : () => (test() ? then() : false);
    }
    if (this.takes("while"))
      return looping(
        () => false,
        this.enclosed("(", ")"),
        () => 0,
        this.statement(),
      );
    if (this.takes("for")) {
      this.expect("(");
      return looping(this.statement(), this.until(";"), this.until(")"), this.statement());
    }
    if (this.takes("function")) {
      const slot = this.declare(this.next());
      this.expect("(");
      slot.value = this.functionOf(this.listed(() => this.next())) as never;
      return () => false;
    }
    if (this.takes("return")) {
      const { returned } = this;
      const value = this.until(";");
      return () => {
        returned.value = value();
        return true;
      };
    }
    if (this.takes("const") || this.takes("let")) this.declare(this.tokens[this.at]);
    const effect = this.until(";");
    return () => {
      effect();
      return false;
    };
  }

  private block(): Statement {
    const statements: Statement[] = [];
    while (!this.takes("}")) statements.push(this.statement());
    if (statements.length === 1) return statements[0];
    return () => {
      for (let at = 0; at < statements.length; at++) if (statements[at]()) return true;
      return false;
    };
  }

  private expression(): Evaluate {
    const { get, assign } = this.binary(0);
    if (this.takes("?")) {
      const [then, otherwise] = [this.until(":"), this.expression()];
      return () => (get() ? then() : otherwise());
    }
    const sign = /^([-+^|]?)=$/.exec(this.tokens[this.at])?.[1];
    if (sign === undefined || !assign) return get;
    this.next();
    const value = this.expression();
    return assign((BINARY.get(sign)?.make(get, value) ?? value) as Evaluate);
  }

  private binary(least: number): Expression {
    let left = this.operand();
    for (;;) {
      const operator = BINARY.get(this.tokens[this.at]);
      if (!operator || operator.rank < least) return left;
      this.next();
      left = { get: operator.make(left.get, this.binary(operator.rank + 1).get) as Evaluate };
    }
  }

  private operand(): Expression {
    const token = this.next();
    const unary = UNARY.get(token);
    if (unary) return { get: unary(this.operand().get) as Evaluate };
    let found = token === "(" ? { get: this.until(")") } : this.atom(token);
    for (;;) {
      if (this.takes("[")) found = indexing(found.get as () => never, this.until("]"));
      else if (this.takes(".")) found = indexing(found.get as () => never, naming(this.next()));
      else if (this.takes("("))
        found = {
          get: calling(
            found.get as () => never,
            this.listed(() => this.expression()),
          ),
        };
      else return found;
    }
  }

  private atom(token: string): Expression {
    const number = Number(token);
    if (Number.isInteger(number)) return { get: () => number };
    const slot = this.scopes.find((scope) => scope.has(token))?.get(token);
    if (!slot) throw new SyntaxError(`Generated code has an unknown "${token}".`);
    return { get: () => slot.value, assign: (value) => () => (slot.value = value()) };
  }

  private declare(name: string): Slot {
    const slot = { value: undefined as never };
    this.scopes[0].set(name, slot);
    return slot;
  }

  /** Items with commas between them, up to a closing bracket. */
  private listed<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.takes(")")) if (!this.takes(",")) items.push(item());
    return items;
  }

  private enclosed(start: string, end: string): Evaluate {
    this.expect(start);
    return this.until(end);
  }

  private until(end: string): Evaluate {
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
    for (start(); test(); step()) if (body()) return true;
    return false;
  };

const indexing = (list: () => Value[], index: Evaluate): Expression => ({
  get: () => list()[index()],
  assign: (value) => () => (list()[index()] = value()),
});

const naming = (name: string) => (): Value => name as never;

function calling(callee: () => Callable, given: readonly Evaluate[]): Evaluate {
  const [first, second] = given;
  if (given.length === 1) return () => callee()(first());
  if (given.length === 2) return () => callee()(first(), second());
  return () => callee()(...given.map((each) => each()));
}
