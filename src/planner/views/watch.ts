import type { VariableOutline } from "../../engine/index.ts";

type Item = Record<string, unknown>;

/** Finds out which variables a view's functions read, by making each an accessor for as long as the view runs. */
export class Watch {
  /** A variable was read in a way that no reading follows. */
  wasRead = false;
  private onRead: (variable: VariableOutline, item: Item) => void = () => {
    this.wasRead = true;
  };
  private pretended: { variable: VariableOutline; item: Item; value: unknown } | undefined;
  private gaveNothing = false;
  private readonly variables: readonly (readonly [VariableOutline, readonly Item[]])[];

  constructor(variables: Watch["variables"]) {
    this.variables = variables;
  }

  /** Leaves the plan as it found it. */
  during<Result>(work: () => Result): Result {
    const restores: (() => void)[] = [];
    for (const [variable, items] of this.variables) {
      const { name } = variable;
      for (const item of items) {
        const before = Object.getOwnPropertyDescriptor(item, name);
        const value = item[name];
        const get = (): unknown => this.read(variable, item, value);
        if (!Reflect.defineProperty(item, name, { get, configurable: true, enumerable: before?.enumerable })) continue;
        restores.push(() => (before ? Object.defineProperty(item, name, before) : delete item[name]));
      }
    }
    try {
      return work();
    } finally {
      for (const restore of restores.reverse()) restore();
    }
  }

  /** For what reads variables without showing them. */
  aside<Result>(work: () => Result): Result {
    return this.listening(() => {}, work);
  }

  /** A function such as `talk.room.seats` fails while the talk has no room. It then gives nothing. */
  forgiving(work: () => unknown): unknown {
    this.gaveNothing = false;
    try {
      return work();
    } catch (error) {
      if (this.gaveNothing && error instanceof TypeError) return undefined;
      throw error;
    }
  }

  /** Calls a function for each item. `only` is the variable that it read, if it read just that one, of the item itself. */
  trace(items: readonly Item[], get: (item: Item) => unknown): { result: unknown[]; only?: VariableOutline } {
    let current: Item | undefined;
    let only: VariableOutline | undefined;
    let isSimple = true;
    const result = this.listening(
      (variable, item) => {
        only ??= variable;
        isSimple &&= variable === only && item === current;
      },
      () =>
        items.map((item) => {
          current = item;
          return get(item);
        }),
    );
    if (!isSimple) this.wasRead = true;
    return { result, only: isSimple ? only : undefined };
  }

  /** Calls it for each item with no value and with each value. Gives nothing if it then reads any other variable. */
  tabulate(variable: VariableOutline, items: readonly Item[], get: (item: Item) => unknown): unknown[] | undefined {
    const values = [undefined, ...Array.from({ length: variable.size }, (_, at) => variable.valueAt(at))];
    const table: unknown[] = [];
    let isSimple = true;
    const listen = (read: VariableOutline, item: Item): void => {
      isSimple &&= read === variable && item === this.pretended?.item;
    };
    this.listening(listen, () => {
      for (const item of items) {
        for (const value of isSimple ? values : []) {
          this.pretended = { variable, item, value };
          try {
            table.push(get(item));
          } catch {
            // The value may be one that this item can never have.
            table.push(undefined);
          }
        }
      }
    });
    this.pretended = undefined;
    return isSimple ? table : undefined;
  }

  private read(variable: VariableOutline, item: Item, actual: unknown): unknown {
    this.onRead(variable, item);
    const { pretended } = this;
    const value = pretended?.item === item && pretended.variable === variable ? pretended.value : actual;
    this.gaveNothing ||= value === undefined || value === null;
    return value;
  }

  private listening<Result>(onRead: Watch["onRead"], work: () => Result): Result {
    const before = this.onRead;
    this.onRead = onRead;
    try {
      return work();
    } finally {
      this.onRead = before;
    }
  }
}
