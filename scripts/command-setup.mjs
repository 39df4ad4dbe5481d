import { targets } from "./targets.mjs";

/** The command's tests run what ships, so Vitest builds it first. */
export function setup() {
  if (!targets.node()) throw new Error("The command does not build.");
}
