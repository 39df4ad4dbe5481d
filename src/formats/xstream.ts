import type { InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import type { Source } from "./source.ts";
import type { Value } from "./value.ts";
import { quote, wantedCount } from "./words.ts";
import { Xml } from "./xml.ts";

interface Graph {
  readonly byId: ReadonlyMap<string, Xml>;
  /** Many references to one long list would make a small file a huge problem, as entities can. */
  readsLeft: number;
}

/**
 * An object in a file that XStream wrote, as one place mentions it. An object is written out where it is first met,
 * however deep that is, with an `id` attribute. Elsewhere it is an empty element with that id as its `reference`.
 */
export class XObject {
  /** Where it is written out. It stands for the object's identity. */
  readonly xml: Xml;
  private readonly mention: Xml;
  private readonly graph: Graph;

  private constructor(mention: Xml, graph: Graph) {
    const reference = mention.optionalAttribute("reference")?.text();
    const xml = reference === undefined ? mention : graph.byId.get(reference);
    if (!xml) throw mention.error(`<${mention.tag}> refers to the id ${quote(reference ?? "")}, which no element has.`);
    if (xml !== mention) mention.only();
    graph.readsLeft -= 1 + xml.children().length;
    if (graph.readsLeft < 0) {
      throw mention.error("References here repeat far more than the file holds. Give each object its own list.");
    }
    this.xml = xml;
    this.mention = mention;
    this.graph = graph;
  }

  static parse(source: Source): XObject {
    const root = Xml.parse(source);
    const byId = new Map<string, Xml>();
    // The list grows while it is walked, so depth costs no stack.
    const elements = [root];
    for (const xml of elements) {
      for (const child of xml.children()) elements.push(child);
      const id = xml.optionalAttribute("id")?.text();
      if (id === undefined) continue;
      const first = byId.get(id);
      if (first) throw xml.error(`The id attribute ${quote(id)} is also on line ${first.line}. Change one.`);
      byId.set(id, xml);
    }
    return new XObject(root, { byId, readsLeft: LIMITS.xmlRereads * Math.max(elements.length, 1000) });
  }

  /** Without its package. */
  get className(): string {
    return (this.xml.optionalAttribute("class")?.text() ?? this.xml.tag).replace(/^.*\./s, "");
  }

  /** Refuses any field but these and `id`, since a misspelt one would be lost. */
  only(...fields: readonly string[]): this {
    this.xml.only("id", ...fields);
    return this;
  }

  value(field: string): Xml {
    return this.xml.child(field);
  }

  optionalValue(field: string): Xml | undefined {
    return this.xml.optionalChild(field);
  }

  flag(field: string): boolean {
    return this.value(field).choice(["true", "false"]) === "true";
  }

  object(field: string): XObject {
    return new XObject(this.xml.child(field), this.graph);
  }

  optionalObject(field: string): XObject | undefined {
    return this.optionalValue(field) && this.object(field);
  }

  /** What a list, or an entry of a map, holds. */
  get items(): XObject[] {
    return this.xml
      .withoutText()
      .children()
      .map((child) => new XObject(child, this.graph));
  }

  /** The items of a list. It may be left out only if it may be empty. */
  list(field: string, least = 0, most: number = LIMITS.items): XObject[] {
    const list = least > 0 ? this.object(field) : this.optionalObject(field);
    const items = list?.items ?? [];
    if (!list || (items.length >= least && items.length <= most)) return items;
    throw list.error(
      `<${field}> should have ${wantedCount(items.length, least, most, "item")}, but has ${items.length}.`,
    );
  }

  /** A list whose objects others refer to, with what `read` makes of each. */
  table<Item>(
    field: string,
    read: (object: XObject, position: number) => Item,
    least = 0,
    most?: number,
  ): XTable<Item> {
    return new XTable(field, this.list(field, least, most), read);
  }

  /** A map from every object of a table to a number, in the table's order. */
  numbersFor(field: string, keys: XTable<unknown>): Value[] {
    const numbers = keys.slots<Value>();
    for (const entry of this.list(field, keys.size, keys.size)) {
      const [key, number, extra] = entry.items;
      if (!number || extra) throw entry.error(`An entry of <${field}> should hold a key and a number.`);
      numbers.fill(key, number.xml);
    }
    return numbers.values as Value[];
  }

  /** An error at the place that mentions the object. */
  error(reason: string): InputError {
    return this.mention.error(reason);
  }

  /** As a message names it. */
  toString(): string {
    return `<${this.mention.tag}>`;
  }
}

/** At most one thing for each object of a table. */
export interface Slots<Thing> {
  readonly values: readonly (Thing | undefined)[];
  fill(object: XObject, thing: Thing): void;
}

/** The objects of one list, in its order, which need not be the order in which they are written out. */
export class XTable<Item> {
  readonly objects: readonly XObject[];
  readonly items: readonly Item[];
  private readonly field: string;
  private readonly positions = new Map<Xml, number>();

  constructor(field: string, objects: readonly XObject[], read: (object: XObject, position: number) => Item) {
    this.field = field;
    this.objects = objects;
    for (const [position, object] of objects.entries()) {
      if (this.has(object)) throw object.error(`<${field}> has this item twice. Keep one.`);
      this.positions.set(object.xml, position);
    }
    this.items = objects.map(read);
  }

  get size(): number {
    return this.objects.length;
  }

  has(object: XObject): boolean {
    return this.positions.has(object.xml);
  }

  positionOf(object: XObject): number {
    const position = this.positions.get(object.xml);
    if (position === undefined) throw object.error(`${object} should refer to an item of <${this.field}>.`);
    return position;
  }

  /** The item that a field of `owner` refers to. */
  at(owner: XObject, field: string): Item {
    return this.find(owner.object(field));
  }

  optionalAt(owner: XObject, field: string): Item | undefined {
    return owner.optionalValue(field) && this.at(owner, field);
  }

  find(object: XObject): Item {
    return this.items[this.positionOf(object)];
  }

  slots<Thing>(): Slots<Thing> {
    const values = this.objects.map((): Thing | undefined => undefined);
    return {
      values,
      fill: (object, thing) => {
        const position = this.positionOf(object);
        if (values[position] !== undefined) {
          throw object.error(`${object} is the second to take item ${position + 1} of <${this.field}>. Change one.`);
        }
        values[position] = thing;
      },
    };
  }

  /** For each item, the one of `owners` whose field refers to it. */
  owners(owners: readonly XObject[], field: string): readonly (XObject | undefined)[] {
    const slots = this.slots<XObject>();
    for (const owner of owners) if (owner.optionalValue(field)) slots.fill(owner.object(field), owner);
    return slots.values;
  }

  /** For each item, all of `owners` whose field refers to it. */
  groups(owners: readonly XObject[], field: string): XObject[][] {
    const groups = this.objects.map((): XObject[] => []);
    for (const owner of owners) groups[this.positionOf(owner.object(field))].push(owner);
    return groups;
  }
}

/** For each anchor, the links that follow it in order. A link's `field` refers to what comes before it. */
export function readChains<Link>(anchors: XTable<unknown>, links: XTable<Link>, field: string): Link[][] {
  const loose = new Set(links.objects.filter((link) => link.optionalValue(field)));
  const next = new Map<Xml, XObject>();
  for (const link of loose) {
    const previous = link.object(field);
    if (next.has(previous.xml)) throw previous.error(`A second ${previous} refers to one stop. A route cannot fork.`);
    next.set(previous.xml, link);
  }
  const chains = anchors.objects.map((anchor) => {
    const chain: Link[] = [];
    for (let link = next.get(anchor.xml); link && loose.delete(link); link = next.get(link.xml)) {
      chain.push(links.find(link));
    }
    return chain;
  });
  const [stray] = loose;
  if (stray) throw stray.object(field).error(`Following <${field}> from here never leads to the start of a route.`);
  return chains;
}
