import { InputError } from "./input-error.ts";
import { lineOfPath, repeatedField, syntaxError } from "./json-faults.ts";
import { fieldsIn, outline } from "./json-outline.ts";
import { LIMITS } from "./limits.ts";
import { plural, quote, wantedCount } from "./message-text.ts";
import { lineAt, type Source } from "./source.ts";
import { Value } from "./value.ts";

type Step = string | number;

/** A value in a JSON document, or the place of a missing one. Lines are looked up only for an error. */
export class Json extends Value {
  readonly data: unknown;
  private readonly source: Source;
  private readonly parent?: Json;
  private readonly step?: Step;

  constructor(data: unknown, source: Source, parent?: Json, step?: Step) {
    super();
    this.data = data;
    this.source = source;
    this.parent = parent;
    this.step = step;
  }

  static parse(source: Source, mostDepth: number = LIMITS.jsonDepth): Json {
    const { name: file, text } = source;
    const { fields, excess } = outline(text, mostDepth);
    if (excess) throw new InputError(excess.reason, { file, line: lineAt(text, excess.offset) });
    let data: unknown;
    try {
      data = JSON.parse(text);
    } catch {
      throw syntaxError(source);
    }
    if (fieldsIn(data) < fields) throw repeatedField(source);
    return new Json(data, source);
  }

  /** Undefined when the value is missing or null. */
  get optional(): Json | undefined {
    return this.data === undefined || this.data === null ? undefined : this;
  }

  /** A value that follows from this one, and points at it in errors. */
  standingFor(data: unknown): Json {
    return new Json(data, this.source, this.parent, this.step);
  }

  /** One field of an object, whatever others it has. */
  field(name: string): Json {
    const object = this.object();
    return this.child(Object.hasOwn(object, name) ? object[name] : undefined, name);
  }

  /** The fields of an object. Any other field is refused, since a misspelt one would be lost. */
  fields<Name extends string>(...names: Name[]): Record<Name, Json> {
    const unknown = Object.keys(this.object()).find((key) => !names.includes(key as Name));
    if (unknown !== undefined) {
      throw this.field(unknown).error(`${this.subject} has no field ${quote(unknown)}. It takes ${names.join(", ")}.`);
    }
    return Object.fromEntries(names.map((name) => [name, this.field(name)])) as Record<Name, Json>;
  }

  /** The fields of an object whose names are data. */
  values(): Json[] {
    return Object.keys(this.object()).map((name) => this.field(name));
  }

  list(least = 0, most: number = LIMITS.items): Json[] {
    if (!Array.isArray(this.data)) throw this.mismatch("a list");
    const { length } = this.data;
    if (length < least || length > most) throw this.mismatch(`a list of ${wantedCount(length, least, most, "item")}`);
    return this.data.map((item, index) => this.child(item, index));
  }

  text(): string {
    if (typeof this.data !== "string") throw this.mismatch("text");
    return this.data;
  }

  override name(): string {
    return typeof this.data === "number" ? String(this.data) : super.name();
  }

  boolean(): boolean {
    if (typeof this.data !== "boolean") throw this.mismatch("true or false");
    return this.data;
  }

  error(reason: string): InputError {
    return new InputError(reason, { file: this.source.name, line: lineOfPath(this.source, this.path) });
  }

  protected child(data: unknown, step: Step): Json {
    return new Json(data, this.source, this, step);
  }

  protected get subject(): string {
    const path = this.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return path.replace(/^\./, "") || "The file's top level";
  }

  protected get shown(): string {
    const { data } = this;
    if (Array.isArray(data)) return `a list of ${plural(data.length, "item")}`;
    if (typeof data === "string") return `the text ${quote(data)}`;
    if (data === undefined) return "missing";
    return typeof data === "object" && data ? "an object" : String(data);
  }

  protected get numeric(): number {
    return typeof this.data === "number" ? this.data : Number.NaN;
  }

  private get path(): Step[] {
    return this.parent && this.step !== undefined ? [...this.parent.path, this.step] : [];
  }

  private object(): Record<string, unknown> {
    if (typeof this.data !== "object" || !this.data || Array.isArray(this.data)) throw this.mismatch("an object");
    return this.data as Record<string, unknown>;
  }
}

/** Indented JSON that keeps each record on one line, so that people can read and edit it. */
export function formatJson(data: unknown, indent = ""): string {
  const inner = `${indent}  `;
  if (Array.isArray(data)) {
    if (!data.some((item) => typeof item === "object")) return JSON.stringify(data);
    return `[\n${data.map((item) => inner + JSON.stringify(item)).join(",\n")}\n${indent}]`;
  }
  if (typeof data !== "object" || !data) return JSON.stringify(data);
  const fields = Object.entries(data)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${inner}${JSON.stringify(name)}: ${formatJson(value, inner)}`);
  return `{\n${fields.join(",\n")}\n${indent}}`;
}
