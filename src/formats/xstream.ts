import { DatasetObject } from "./dataset.ts";
import type { InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { quote } from "./message-text.ts";
import type { Source } from "./source.ts";
import type { Value } from "./value.ts";
import { Xml } from "./xml.ts";

interface Graph {
  readonly byId: ReadonlyMap<string, Xml>;
  /** Many references to one long list would make a small file a huge problem, as entities can. */
  readsLeft: number;
}

/** Reads XML that XStream wrote. An object has an `id` attribute, and an empty element has that as its `reference`. */
export function parseXStream(source: Source): DatasetObject {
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
  return new XStreamObject(root, { byId, readsLeft: LIMITS.xmlRereads * Math.max(elements.length, 1000) });
}

class XStreamObject extends DatasetObject {
  readonly origin: Xml;
  readonly isJson = false;
  private readonly mention: Xml;
  private readonly graph: Graph;

  constructor(mention: Xml, graph: Graph) {
    super();
    const reference = mention.optionalAttribute("reference")?.text();
    const xml = reference === undefined ? mention : graph.byId.get(reference);
    if (!xml) throw mention.error(`<${mention.tag}> refers to the id ${quote(reference ?? "")}, which no element has.`);
    if (xml !== mention) mention.only();
    graph.readsLeft -= 1 + xml.children().length;
    if (graph.readsLeft < 0) {
      throw mention.error("References here repeat far more than the file holds. Give each object its own list.");
    }
    this.origin = xml;
    this.mention = mention;
    this.graph = graph;
  }

  get className(): string {
    return (this.origin.optionalAttribute("class")?.text() ?? this.origin.tag).replace(/^.*\./s, "");
  }

  only(...fields: readonly string[]): this {
    this.origin.only("id", ...fields);
    return this;
  }

  value(field: string): Xml {
    return this.origin.child(field);
  }

  optionalValue(field: string): Xml | undefined {
    return this.origin.optionalChild(field);
  }

  flag(field: string): boolean {
    return this.value(field).choice(["true", "false"]) === "true";
  }

  object(field: string): DatasetObject {
    return new XStreamObject(this.value(field), this.graph);
  }

  get items(): DatasetObject[] {
    return this.origin
      .withoutText()
      .children()
      .map((child) => new XStreamObject(child, this.graph));
  }

  entries(field: string): [DatasetObject, Value][] {
    return this.list(field).map((entry) => {
      const [key, number, extra] = entry.items;
      if (!number || extra) throw entry.error(`An entry of <${field}> should hold a key and a number.`);
      return [key, number.origin];
    });
  }

  error(reason: string): InputError {
    return this.mention.error(reason);
  }

  label(field: string): string {
    return `<${field}>`;
  }

  toString(): string {
    return `<${this.mention.tag}>`;
  }
}
