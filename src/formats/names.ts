import { quote } from "./message-text.ts";
import type { Value } from "./value.ts";

/** Things of one kind that a file refers to by name. Refuses a name that is used twice or unknown. */
export class Names<Item> {
  private readonly kind: string;
  private readonly byName = new Map<string, { name: string; item: Item }>();

  constructor(kind: string) {
    this.kind = kind;
  }

  /** For looking up things that are already known to differ in name. */
  static of<Item extends { readonly name: string }>(kind: string, items: readonly Item[]): Names<Item> {
    return Names.by(kind, items, ({ name }) => name);
  }

  /** The same for things that go by something else, such as an id. */
  static by<Item>(kind: string, items: readonly Item[], nameOf: (item: Item) => string): Names<Item> {
    const names = new Names<Item>(kind);
    for (const item of items) names.byName.set(key(nameOf(item)), { name: nameOf(item), item });
    return names;
  }

  /** In the order in which they were added. */
  get items(): Item[] {
    return Array.from(this.byName.values(), ({ item }) => item);
  }

  get size(): number {
    return this.byName.size;
  }

  add(name: Value, item: Item): Item {
    const text = key(name.name());
    if (this.byName.has(text))
      throw name.error(`There is a second ${this.kind} called ${quote(name.name())}. Rename one.`);
    this.byName.set(text, { name: name.name(), item });
    return item;
  }

  has(name: string): boolean {
    return this.byName.has(key(name));
  }

  find(name: Value): Item {
    const found = this.byName.get(key(name.name())) ?? this.byName.get(asDigits(name.name()));
    if (found) return found.item;
    const [first, second, third, more] = this.byName.values();
    const known = [first, second, third].flatMap((one) => (one ? quote(one.name) : []));
    const samples = known.join(", ") + (more ? " and more" : "");
    throw name.error(`There is no ${this.kind} called ${quote(name.name())}. The problem has ${samples || "none"}.`);
  }
}

export const namesOf = (items: readonly { readonly name: string }[]): string[] => items.map(({ name }) => name);

/** A name as one word, for formats that split at white space. Names that give the same word count as the same. */
export const asWord = (name: string): string => name.replace(/\s/g, "_");

/** Programs that export tables may write the id 12 as 12.0 or 1.2E+01. From a million on, that form loses digits. */
const asDigits = (name: string): string =>
  /^(\d{1,15}[.,]0+|\d([.,]\d+)?E\+0[0-5])$/i.test(name) ? String(Number(name.replace(",", "."))) : key(name);

// An accented letter can be stored as one character or as two, and looks the same.
const key = (name: string): string => asWord(name).normalize();
