/**
 * An object graph as Jackson writes it: each object in full where it is first met, and as a reference after that.
 * The field `$` holds an object's class. A reference is the object's `id`, or with `unique` ids an `@id` such as
 * "Team#2". A field that ends in `Map` holds pairs of an object and a number.
 */
export function toJackson(root: object, unique: boolean): string {
  type Node = Record<string, unknown>;
  const written = new Set<unknown>();
  const idOf = (node: Node): unknown => (unique ? `${node.$}#${node.id}` : node.id);
  const write = (value: unknown, field = ""): unknown => {
    if (typeof value !== "object" || !value) return value ?? null;
    if (field.endsWith("Map"))
      return Object.fromEntries((value as [Node, number][]).map(([key, to]) => [idOf(key), to]));
    if (Array.isArray(value)) return value.map((item) => write(item));
    const { $, ...fields } = value as Node;
    if (written.has(value)) return idOf(value as Node);
    written.add(value);
    const entries = Object.entries(fields).map(([name, held]) => [name, write(held, name)]);
    return { ...(unique && $ !== undefined && { "@id": idOf(value as Node) }), ...Object.fromEntries(entries) };
  };
  return JSON.stringify(write(root), undefined, 2);
}
