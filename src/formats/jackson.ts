import { DatasetObject } from "./dataset.ts";
import type { InputError } from "./input-error.ts";
import { Json } from "./json.ts";
import { LIMITS } from "./limits.ts";
import { quote } from "./message-text.ts";
import type { Notify, Source } from "./source.ts";
import type { Value } from "./value.ts";

/** How the JSON of one of OptaPlanner's examples differs from Drools Planner's XML. */
export interface JsonFields {
  /** By a field's name in XML: its name in JSON, where the first is not found. */
  readonly renamed?: Readonly<Record<string, string>>;
  /** Fields that XML does not have. The example reads them, or they only repeat what others say. */
  readonly added?: readonly string[];
  /**
   * An id counts only within its class, which a reference does not name. The class is the field's name without
   * `List`, `Set` or `Map`. Here, by class, are the fields that hold it under another name.
   */
  readonly classes?: Readonly<Record<string, readonly string[]>>;
}

const MOST_NOTICES = 5;

/** Reads JSON that Jackson wrote. A reference is an object's `@id`, or where it has none, its `id`. */
export function parseJackson(source: Source, fields: JsonFields, notify?: Notify): DatasetObject {
  const root = Json.parse(source, LIMITS.datasetDepth);
  return new JacksonObject(root, "dataset", new Graph(root, fields, notify));
}

const isNested = (data: unknown): data is object => typeof data === "object" && data !== null;

/** All the objects of a file, by what refers to them. */
class Graph {
  readonly fields: JsonFields;
  private readonly notify?: Notify;
  private readonly classes: ReadonlyMap<string, string>;
  private readonly byData = new Map<unknown, Json>();
  /** Null where two objects have one id, which does no harm until something refers to it. */
  private readonly byId = new Map<string, Json | null>();
  private readonly checked = new Set<Json>();
  private readonly unread = new Set<string>();

  constructor(root: Json, fields: JsonFields, notify?: Notify) {
    this.fields = fields;
    this.notify = notify;
    const classes = Object.entries(fields.classes ?? {});
    this.classes = new Map(classes.flatMap(([name, holders]) => holders.map((field) => [field, name] as const)));
    // The list grows while it is walked, so depth costs no stack.
    const pending: [Json, string][] = [[root, ""]];
    for (const [json, field] of pending) {
      const { data } = json;
      if (Array.isArray(data)) {
        if (data.some(isNested)) for (const item of json.list()) if (isNested(item.data)) pending.push([item, field]);
        continue;
      }
      if (!this.add(json, field)) continue;
      for (const [name, value] of Object.entries(data as object)) {
        if (isNested(value)) pending.push([json.field(name), field.endsWith("Map") ? field : name]);
      }
    }
  }

  /** The object that a value of this field is or refers to. */
  resolve(mention: Json, field: string): Json {
    const { data } = mention;
    if (isNested(data)) return this.byData.get(data) ?? mention;
    if (typeof data !== "string" && typeof data !== "number") throw mention.mismatch("an object, a list or an id");
    const found = typeof data === "string" ? this.byText(data, field) : this.byId.get(this.keyOf(field, data));
    if (found) return found;
    const fault = found === null ? "two objects have" : "no object has";
    throw mention.error(`${field} refers to the id ${quote(String(data))}, which ${fault}.`);
  }

  /** Versions differ in what they write besides a problem's facts, so an unknown field is named but not refused. */
  check(json: Json, known: readonly string[]): void {
    if (this.checked.has(json)) return;
    this.checked.add(json);
    const { renamed = {}, added = [] } = this.fields;
    for (const name of Object.keys(json.data as object)) {
      if (known.includes(name) || /^@?(id|type)$/.test(name) || added.includes(name)) continue;
      if (known.some((field) => renamed[field] === name) || !json.field(name).optional) continue;
      if (this.unread.has(name) || this.unread.add(name).size > MOST_NOTICES) continue;
      this.notify?.(json.field(name).error(`The field ${quote(name)} is not known, and went unread.`).message);
    }
  }

  /** False for a copy of an earlier object. Some versions write an object out in full wherever it is mentioned. */
  private add(json: Json, field: string): boolean {
    const [unique, id] = [json.field("@id").data, json.field("id").data];
    const key = (typeof id === "number" || typeof id === "string") && this.keyOf(field, id);
    const first = key && this.byId.get(key);
    const isCopy = first && JSON.stringify(first.data) === JSON.stringify(json.data);
    this.byData.set(json.data, isCopy ? first : json);
    if (isCopy) return false;
    for (const one of [key, typeof unique === "string" && `@${unique}`]) {
      if (one) this.byId.set(one, this.byId.has(one) ? null : json);
    }
    return true;
  }

  /** The key of a map is always text, such as "7" or "RoadLocation-7" for the `id` 7. */
  private byText(text: string, field: string): Json | null | undefined {
    if (this.byId.has(`@${text}`)) return this.byId.get(`@${text}`);
    const id = /^[a-z]+-(\d+)$/i.exec(text)?.[1];
    const found = this.byId.get(this.keyOf(field, text));
    if (found === undefined) return id === undefined ? undefined : this.byId.get(this.keyOf(field, id));
    return found?.field("@id").optional ? undefined : found;
  }

  private keyOf(field: string, id: number | string): string {
    return `${this.classes.get(field) ?? field.replace(/(List|Set|Map)$/, "")} ${id}`;
  }
}

class JacksonObject extends DatasetObject {
  readonly origin: Json;
  readonly isJson = true;
  private readonly mention: Json;
  /** The field that holds it, or holds its list. */
  private readonly holder: string;
  private readonly graph: Graph;

  constructor(mention: Json, holder: string, graph: Graph) {
    super();
    this.origin = graph.resolve(mention, holder);
    this.mention = mention;
    this.holder = holder;
    this.graph = graph;
  }

  get className(): string {
    return (this.origin.field("@type").optional ?? this.origin.field("type").optional)?.text() ?? "";
  }

  only(...fields: readonly string[]): this {
    this.graph.check(this.origin, fields);
    return this;
  }

  value(field: string): Json {
    const json = this.origin.field(this.label(field));
    // Some versions write every id as text, also where the example numbers its things by it.
    if (field === "id" && typeof json.data === "string" && /^(0|[1-9]\d{0,14})$/.test(json.data))
      return json.standingFor(Number(json.data));
    // Jackson writes a date as its year, month and day.
    if (this.label(field) !== "date" || !Array.isArray(json.data)) return json;
    return json.standingFor(
      json
        .list(3, 3)
        .map((part) => String(part.integer()).padStart(2, "0"))
        .join("-"),
    );
  }

  optionalValue(field: string): Json | undefined {
    return this.value(field).optional;
  }

  flag(field: string): boolean {
    return this.value(field).boolean();
  }

  object(field: string): DatasetObject {
    return new JacksonObject(this.value(field), this.label(field), this.graph);
  }

  get items(): DatasetObject[] {
    return this.mention.list().map((item) => new JacksonObject(item, this.holder, this.graph));
  }

  entries(field: string): [DatasetObject, Value][] {
    const map = this.value(field);
    const numbers = map.values();
    return Object.keys(map.data as object).map((key, at) => [
      new JacksonObject(numbers[at].standingFor(key), field, this.graph),
      numbers[at],
    ]);
  }

  error(reason: string): InputError {
    return this.mention.error(reason);
  }

  label(field: string): string {
    return this.origin.field(field).data === undefined ? (this.graph.fields.renamed?.[field] ?? field) : field;
  }

  toString(): string {
    return this.holder;
  }
}
