// Spread money over funds for the best return at a limited
// risk. The funds are made up, and none of this is advice.
import { hard, soft } from "plansmith";
import {
  bars,
  decimal,
  definePlanner,
  one,
  text,
  whole,
} from "plansmith/planner";

export default definePlanner({
  title: "Investment portfolio",
  costName: "Basis points missed",
  settings: {
    riskLimit: decimal()
      .default(11)
      .help("How far the whole may swing, in percent a year."),
    marketRisk: decimal().default(15),
    fundLimit: whole().default(30),
    sectorLimit: whole().default(45),
  },
  tables: {
    // All is in percent a year. A fund swings beta times as
    // much as the market, and by a risk of its own.
    funds: {
      name: text().key(),
      sector: text(),
      gain: decimal().title("Return"),
      beta: decimal(),
      ownRisk: decimal(),
    },
    // The money goes in lots, so all of it is always invested.
    lots: {
      name: text().key(),
      percent: whole(),
      fund: one("funds").planned(),
    },
  },

  model(model, problem) {
    const { funds, riskLimit, marketRisk } = problem;
    model.score("hardSoft", { decimals: 2 });
    const lots = model.each(
      model.entities("lots", { fund: { values: funds } }),
    );
    const holdings = lots.groupBy("fund").sum("share", "percent");

    model.rule(
      "Fund limit",
      holdings
        .penalize(hard(), ({ share }) =>
          Math.max(0, share - problem.fundLimit),
        )
        .explain(({ fund, share }) => `${fund.name} has ${share}%.`),
    );
    model.rule(
      "Sector limit",
      lots
        .groupBy("fund.sector")
        .sum("share", "percent")
        .penalize(hard(), ({ share }) =>
          Math.max(0, share - problem.sectorLimit),
        )
        .explain(({ sector, share }) => `${sector} has ${share}%.`),
    );

    // The single-index model: what follows the market adds up,
    // while the funds' own risks partly cancel out.
    const risk = (all: { market: number; own: number }) =>
      Math.sqrt((all.market * marketRisk) ** 2 + all.own) / 100;
    model.rule(
      "Risk limit",
      holdings
        .groupBy()
        .sum("market", ({ fund, share }) => share * fund.beta)
        .sum("own", ({ fund, share }) => (share * fund.ownRisk) ** 2)
        .filter((all) => risk(all) > riskLimit)
        .penalize(hard(), (all) =>
          Math.ceil(10 * (risk(all) - riskLimit)),
        )
        .explain((all) => `The risk is ${risk(all).toFixed(1)}%.`),
    );

    // Against having it all in the fund with the best return.
    const best = Math.max(...funds.map(({ gain }) => gain));
    model.rule(
      "Return missed",
      holdings
        .penalize(
          soft(),
          ({ fund, share }) => share * (best - fund.gain),
        )
        .explain(({ fund, share }) => `${share}% is in ${fund.name}.`),
    );
  },

  summary({ lots }) {
    const gain = lots.reduce(
      (sum, lot) => sum + lot.percent * (lot.fund?.gain ?? 0),
      0,
    );
    return { figures: { Return: `${(gain / 100).toFixed(2)}%` } };
  },

  views: [
    bars({
      of: "lots",
      on: "fund",
      loads: {
        Percent: {
          need: "percent",
          capacity: (_, plan) => plan.fundLimit,
        },
      },
      host: {
        note: ({ gain }) => `Returns ${gain}%`,
        detail: "sector",
      },
    }),
  ],

  sample: {
    name: "Made-up funds",
    funds: (
      [
        ["Treasury bonds", "Bonds", 2.6, 0.05, 3],
        ["Company bonds", "Bonds", 3.9, 0.3, 5],
        ["Large firms", "Shares", 7.1, 1, 3],
        ["Small firms", "Shares", 8.8, 1.2, 12],
        ["New markets", "Shares", 9.6, 1.3, 19],
        ["Property", "Real assets", 6.2, 0.75, 11],
        ["Metals", "Real assets", 4.3, 0.15, 17],
      ] as const
    ).map(([name, sector, gain, beta, ownRisk]) => ({
      name,
      sector,
      gain,
      beta,
      ownRisk,
    })),
    lots: Array.from({ length: 20 }, (_, at) => ({
      name: `Lot ${at + 1}`,
      percent: 5,
    })),
  },
});

export const config = { stop: { seconds: 3 } };
