import { defineModel, hard, soft } from "../../engine/index.ts";
import { type Generate, times, untuned } from "./problem.ts";

interface Mesh {
  nodes: { id: number; part?: string }[];
  links: { a: Mesh["nodes"][number]; b: Mesh["nodes"][number] }[];
}

const PARTS = ["north", "east", "south", "west"];

const model = defineModel<Mesh>((model, { nodes, links }) => {
  const parts = model
    .each(model.entities("nodes", { part: { values: PARTS } }))
    .groupBy("part")
    .count();
  model.rule(
    "balance",
    parts.penalize(hard(), ({ count }) => Math.max(0, count - nodes.length / PARTS.length)),
  );
  model.rule(
    "cut",
    model
      .each(links)
      .filter(({ a, b }) => a.part !== b.part)
      .penalize(soft()),
  );
});

/**
 * Cutting a square grid into four equal parts. A part of n cells has a border of at least 4√n, so the parts' borders
 * less the grid's own, halved, are at least twice its side, which four squares reach.
 */
export const partitioning: Generate = (random, size) => {
  const side = 2 * Math.round(12 * Math.sqrt(size));
  const nodes = times(side * side, (id) => ({ id }));
  const links = nodes.flatMap((a) =>
    [(a.id + 1) % side > 0 && nodes[a.id + 1], nodes[a.id + side]].flatMap((b) => (b ? [{ a, b }] : [])),
  );
  return untuned(model, { nodes: random.shuffle(nodes), links }, -2 * side);
};
