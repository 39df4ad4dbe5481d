import { defineModel, hard, soft } from "../../engine/index.ts";
import { type Generate, times, untuned } from "./problem.ts";

const FEWEST = 12;

interface Graph {
  nodes: { id: number; colour?: number }[];
  edges: { from: Graph["nodes"][number]; to: Graph["nodes"][number] }[];
}

const model = defineModel<Graph>((model, { edges }) => {
  const nodes = model.entities("nodes", { colour: { values: { from: 1, to: 2 * FEWEST } } });
  const clashes = model.each(edges).filter(({ from, to }) => from.colour !== undefined && from.colour === to.colour);
  model.rule("neighbours", clashes.penalize(hard()));
  model.rule("colours", model.each(nodes).groupBy("colour").penalize(soft()));
});

/** Graph colouring. Edges join only nodes of different planted colours, and the first node of each forms a clique. */
export const colouring: Generate = (random, size) => {
  const nodes = times(300 * size, (id) => ({ id }));
  const edges = nodes.flatMap((from) =>
    nodes
      .filter(({ id }) => id < from.id && (from.id - id) % FEWEST !== 0)
      .filter(() => from.id < FEWEST || random.next() < 0.3 / size)
      .map((to) => ({ from, to })),
  );
  return untuned(model, { nodes: random.shuffle(nodes), edges }, -FEWEST);
};
