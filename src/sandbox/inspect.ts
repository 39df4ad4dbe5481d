import { clip } from "./notes.ts";

const MOST_PARTS = 30;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** Any value as a console would show it. Plans are full of cycles, so it stops at a depth. */
export function inspect(value: unknown, depth = 3): string {
  if (typeof value === "string") return JSON.stringify(clip(value));
  if (typeof value === "function") return "a function";
  if (!isObject(value) || value instanceof Error || value instanceof Date) return String(value);
  if (depth === 0) return "…";
  const items = Array.isArray(value) ? value : value instanceof Set || value instanceof Map ? [...value] : undefined;
  const parts = (items ?? Object.keys(value))
    .slice(0, MOST_PARTS + 1)
    .map((part, at) =>
      at === MOST_PARTS ? "…" : items ? inspect(part, depth - 1) : `${part}: ${inspect(value[part], depth - 1)}`,
    );
  return items ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}
