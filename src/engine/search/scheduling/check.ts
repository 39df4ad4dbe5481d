import type { Run, Work } from "../run.ts";
import { Costs, totalOf } from "./costs.ts";
import { Curve, close } from "./detection/curve.ts";
import type { Found } from "./detection/find.ts";
import type { Terms } from "./detection/structure.ts";
import { finishOf } from "./detection/terms.ts";
import { OrderAnnealing } from "./order-annealing.ts";

const SAMPLES = 6;
const MOVES_BETWEEN = 40;
const LARGE = 1000;

/**
 * Checks the cost terms that were detected against the rules themselves, on a few random schedules, and keeps those
 * that always agree. A rule with no known term gets one for the makespan if its penalty rises in step with that.
 */
export function* checked(run: Run, { structure, terms, others }: Found): Work<Found> {
  const { director, scoring } = run;
  const { ledger } = director;
  const { shop, probe } = structure;
  const { sequence, decoder, moves } = new OrderAnnealing(shop, [], new Costs(shop, [], 1), 1, director.random);
  const samples: { totals: Float64Array; expected: number[]; makespan: number }[] = [];
  sequence.load(structure.read());
  const inRange = (): boolean => decoder.start.every((start) => start <= (shop.data.horizon ?? start));
  decoder.decode(sequence);
  // Writing a large schedule is slow, and one sample of it shows more.
  for (let left = shop.size > LARGE && others.length === 0 ? 2 : SAMPLES; left > 0; left--) {
    for (let count = 0; count < MOVES_BETWEEN; count++) {
      if (!moves.make() || (decoder.update(sequence, moves.from) && inRange())) continue;
      decoder.undo();
      moves.undo();
    }
    structure.write(director, sequence, decoder.start);
    if (director.apply() < Number.POSITIVE_INFINITY && inRange()) {
      samples.push({
        totals: ledger.changes().map((change, rule) => (change + ledger.totals[rule]) / scoring.scale),
        expected: terms.map((each) => totalOf(each, decoder)),
        makespan: decoder.end.reduce((last, end) => Math.max(last, end), 0),
      });
    }
    director.undo();
    director.spend(shop.size);
    if (!run.clockAllows()) yield;
  }
  const totalsOf = (rule: Terms["rule"]): number[] => samples.map(({ totals }) => totals[ledger.rules.indexOf(rule)]);
  const agreed = terms.filter(({ rule }, at) =>
    totalsOf(rule).every((total, each) => close(total, samples[each].expected[at])),
  );
  const makespans = samples.map(({ makespan }) => makespan);
  const open = [...others, ...terms.filter((each) => !agreed.includes(each)).map(({ rule }) => rule)];
  const gained = open.flatMap((rule): Terms[] => {
    const totals = totalsOf(rule);
    const other = makespans.findIndex((makespan) => makespan !== makespans[0]);
    const slope = (totals[other] - totals[0]) / (makespans[other] - makespans[0]);
    const line = (makespan: number): number => totals[0] + slope * (makespan - makespans[0]);
    if (new Set(makespans).size < 3 || !(slope > 0) || !totals.every((total, at) => close(total, line(makespans[at]))))
      return [];
    const all = [...shop.data.tasks.keys()];
    return [
      {
        rule,
        finishes: [finishOf(shop, all, new Float64Array(shop.modes.length), new Curve(line, 0, probe.latest, 0))],
      },
    ];
  });
  return {
    structure,
    terms: [...agreed, ...gained],
    others: open.filter((rule) => !gained.some((each) => each.rule === rule)),
  };
}
