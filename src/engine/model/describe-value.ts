/** A short description of any value, for a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "an invalid date";
  const name = nameOf(value);
  return name === undefined ? (Array.isArray(value) ? "a list" : "an object") : shown(name);
}

export function nameOf(item: unknown): string | number | undefined {
  const { name, id } = (item ?? {}) as { name?: unknown; id?: unknown };
  return [name, id].find((label) => typeof label === "string" || typeof label === "number");
}

export const listed = (names: Iterable<string>): string => [...names].map((name) => `"${name}"`).join(", ") || "none";
