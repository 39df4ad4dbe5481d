import { defineModel, hard, soft } from "../../engine/index.ts";
import { between, type Generate, times, total, untuned } from "./problem.ts";

interface Tender {
  bids: { id: number; worth: number; won?: boolean }[];
  rivals: { a: Tender["bids"][number]; b: Tender["bids"][number] }[];
}

const model = defineModel<Tender>((model, { rivals }) => {
  const bids = model.each(model.entities("bids", { won: { values: [false, true] } }));
  model.rule(
    "rivals",
    model
      .each(rivals)
      .filter(({ a, b }) => Boolean(a.won && b.won))
      .penalize(hard()),
  );
  model.rule("worth", bids.filter(({ won }) => won).reward(soft(), "worth"));
});

/** The heaviest independent set. The bids for one lot are all rivals, and the planted ones are the best of each lot. */
export const selecting: Generate = (random, size) => {
  const best = times(100 * size, () => between(random, 50, 100));
  const lots = best.map((worth, lot) =>
    times(6, (at) => ({ id: 6 * lot + at, worth: worth - (at && random.below(20)) })),
  );
  const bids = lots.flat();
  const within = lots.flatMap((lot) => lot.flatMap((a, at) => lot.slice(0, at).map((b) => ({ a, b }))));
  const across = times(6 * bids.length, () => ({ a: random.pick(bids), b: random.pick(bids) }));
  const rivals = [...within, ...across.filter(({ a, b }) => a !== b && (a.id % 6) + (b.id % 6) > 0)];
  return untuned(model, { bids: random.shuffle(bids), rivals }, total(best));
};
