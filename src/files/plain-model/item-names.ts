import type { Json } from "../../formats/json.ts";
import { quote } from "../../formats/message-text.ts";

export type Item = Record<string, unknown>;

export const isItem = (value: unknown): value is Item =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isName = (value: unknown): value is string | number => typeof value === "string" || typeof value === "number";

/** How plain JSON refers to the items of one list: by `id`, else by `name`, else by position, as in `"#0"`. */
export class ItemNames {
  /** The field that tells all items apart, if one does. */
  readonly key: "id" | "name" | undefined;
  private readonly names = new Map<unknown, string | number>();
  /** Undefined for a name that several items have. */
  private readonly items = new Map<string, Item | undefined>();

  constructor(
    readonly title: string,
    items: readonly Item[],
  ) {
    const tellsApart = (key: string): boolean =>
      items.every((item) => isName(item[key])) && new Set(items.map((item) => String(item[key]))).size === items.length;
    this.key = (["id", "name"] as const).find(tellsApart);
    for (const item of items) {
      for (const alias of new Set([item.id, item.name].filter(isName).map(String))) {
        this.items.set(alias, this.items.has(alias) ? undefined : item);
      }
    }
    // What is written must read back, so it wins over any other item's alias.
    for (const [position, item] of items.entries()) {
      const name = this.key ? (item[this.key] as string | number) : `#${position}`;
      this.names.set(item, name);
      this.items.set(String(name), item);
    }
  }

  nameOf(item: unknown): string | number | undefined {
    return this.names.get(item);
  }

  /** The item that a name stands for. A copy of an item stands for it by its own id or name. */
  find(reference: Json): Item {
    const { data } = reference;
    const name = isItem(data) ? [data[this.key ?? "id"], data.name].find(isName) : data;
    if (!isName(name)) throw reference.error(`Refer to one of ${this.title} by its name, such as ${this.samples}.`);
    const item = this.items.get(String(name));
    if (item) return item;
    const shown = quote(String(name));
    throw reference.error(
      this.items.has(String(name))
        ? `Several of ${this.title} are called ${shown}. Give each its own name or id.`
        : `None of ${this.title} is called ${shown}. There is ${this.samples}.`,
    );
  }

  private get samples(): string {
    const shown = [...this.names.values()].slice(0, 5).map((name) => quote(String(name)));
    return (shown.join(", ") || "none") + (this.names.size > shown.length ? " and more" : "");
  }
}
