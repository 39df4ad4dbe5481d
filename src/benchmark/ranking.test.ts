import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { Random } from "../engine/index.ts";
import { resultsFrom } from "../test-support/benchmark.ts";
import { reportCsv, reportHtml, reportJson } from "./report/files.ts";
import { Report } from "./report/report.ts";

const ranked = (table, by = "totalScore") => new Report(resultsFrom(table), by).ranking;
const order = (table, by) => ranked(table, by).standings.map(({ solver }) => solver);
const noise = (table, by) => ranked(table, by).standings[1].noise;

describe("rankings", () => {
  // Costs on three datasets.   Total  Worst  Rivals beaten
  const TABLE = {
    A: [[10], [10], [130]], //    150    130    1 + 1 + 1
    B: [[60], [60], [60]], //     180     60    0 + 0 + 2
    C: [[9], [9], [200]], //      218    200    2 + 2 + 0
  };

  test("each of the three has another winner", () => {
    expect(order(TABLE, "totalScore")).toEqual(["A", "B", "C"]);
    expect(order(TABLE, "worstScore")).toEqual(["B", "A", "C"]);
    expect(order(TABLE, "totalRanking")).toEqual(["C", "A", "B"]);
    expect(ranked(TABLE).standings.map(({ total, worst, points }) => [`${total}`, `${worst}`, points])).toEqual([
      ["0hard/-150soft", "0hard/-130soft", 3],
      ["0hard/-180soft", "0hard/-60soft", 2],
      ["0hard/-218soft", "0hard/-200soft", 4],
    ]);
  });

  test("a comparator has the last word", () => {
    const onLast = ({ runs }) => runs.find(({ dataset }) => dataset === "d3").score;
    expect(order(TABLE, (a, b) => onLast(a).compare(onLast(b)))).toEqual(["C", "A", "B"]);
  });

  test("no cost outweighs a broken hard rule or an unplaced thing, whatever the shapes", () => {
    const table = {
      unplaced: [["-1init/0hard/0soft"], ["0"], ["0hard/0medium/0soft"]],
      broken: [["-1hard/0soft"], ["0"], ["0hard/0medium/0soft"]],
      lacking: [["0hard/0soft"], ["0"], ["0hard/-1medium/0soft"]],
      dear: [["0hard/-900soft"], ["-50"], ["0hard/0medium/-7soft"]],
    };
    expect(order(table)).toEqual(["dear", "lacking", "broken", "unplaced"]);
    expect(`${ranked(table).standings[0].total}`).toBe("0hard/0medium/-957soft");
  });

  test("equal means tie, though thirds do not add up exactly", () => {
    const [x, y, z] = [
      [0, 0, 1],
      [1e6, 1e6, 1e6 + 2],
      [7, 7, 8],
    ];
    const { standings } = ranked({ A: [x, y, z], B: [z, x, y], C: [y, y, y] });
    expect(standings.map(({ rank }) => rank)).toEqual([1, 1, 3]);
  });

  test("only runs that all have finished count, and a failure costs just its own solver its rank", () => {
    const table = {
      A: [[5, 1], ["failed"]],
      B: [[4, "waiting"], ["failed"]],
      C: [[1, "failed"], ["failed"]],
    };
    expect(ranked(table)).toMatchObject({ standings: [{ solver: "B" }, { solver: "A" }], unranked: ["C"], counted: 1 });
  });
});

describe("noise", () => {
  test("three seeds settle a lead only when no two runs cross", () => {
    // Of the 20 ways to deal six runs out, only this one and its mirror part them so far.
    expect(noise({ A: [[10, 11, 12]], B: [[13, 14, 15]] })).toEqual({ verdict: "clear", chance: 2 / 20 });
    expect(noise({ A: [[10, 11, 13]], B: [[12, 14, 15]] })).toEqual({ verdict: "noise", chance: 4 / 20 });
    expect(noise({ A: [[1, 2]], B: [[98, 99]] })).toEqual({ verdict: "tooFewRuns" });
  });

  test.each(["totalScore", "worstScore", "totalRanking"])("by %s, equal solvers seldom seem to differ", (by) => {
    const random = new Random(1);
    const runs = (lead) => [1, 2].map(() => Array.from({ length: 4 }, () => 100 + random.below(30) - lead));
    const clear = (lead, times) =>
      Array.from({ length: times }).filter(() => noise({ A: runs(lead), B: runs(0) }, by)?.verdict === "clear").length;
    expect(clear(0, 30)).toBeLessThanOrEqual(6);
    expect(clear(30, 3)).toBe(3);
  });
});

test("names stay text in the report's files", () => {
  const name = '=1+1 <img src=x onerror="alert(1)"> & </title>';
  const results = { ...resultsFrom({ [name]: [[1, 2]], B: [[3, "failed"]] }), name };
  const report = new Report(results, "totalScore");
  const html = reportHtml(report, new Date(0));
  expect(html).toContain("=1+1 &#60;img src=x onerror=&#34;alert(1)&#34;&#62; &#38; &#60;/title&#62;");
  expect(html).not.toMatch(/<img|<script|NaN|undefined/);
  expect(reportCsv(report).split("\r\n")[1]).toMatch(/^"'=1\+1 <img src=x onerror=""alert\(1\)""> & <\/title>",d1,1,/);
  expect(JSON.parse(reportJson(report, new Date(0))).ranking.standings[0].solver).toBe(name);
});

test.each(["=", "+", "-", "@", "\t", "\r"])("so does every other text that starts with %j", (start) => {
  const text = `${start}1+1,"<img src=x>`;
  const { runs, datasets, ...rest } = resultsFrom({ A: [[1, 2]], B: [[3, "failed"]] });
  const machine = { name: text, processor: text, system: text, runtime: text, plansmith: text, parallel: 1 };
  const moveKinds = [{ name: text, tried: 4, taken: 3, improving: 2, newBest: 1 }];
  const results = {
    ...rest,
    notices: [text],
    datasets: [
      { name: text, model: text, options: [text], counts: { [text]: 1 }, bestKnown: 1, bestKnownSource: text },
    ],
    runs: runs.map(({ outcome, config, ...run }) => ({
      ...run,
      dataset: text,
      config: { ...config, weights: { [text]: 1 } },
      outcome: "error" in outcome ? { error: text } : { ...outcome, machine, moveKinds },
    })),
  };
  const report = new Report(results, "totalScore");
  const html = reportHtml(report, new Date(0));
  expect(html).toContain("1+1,&#34;&#60;img src=x&#62;");
  expect(html).not.toContain("<img");
  const cells = Papa.parse(reportCsv(report), { delimiter: "," }).data.flat();
  // The dataset of four runs, the machine of three and the error of one.
  expect(cells.filter((cell) => cell.includes("img"))).toEqual(Array(8).fill(`'${text}`));
});

test("the gap is to the best known cost, and only for plans that keep the hard rules", () => {
  const results = resultsFrom({ A: [[110, 130]], B: [[90, "-1hard/-1soft"]] });
  const report = new Report({ ...results, datasets: [{ ...results.datasets[0], bestKnown: 100 }] }, "totalScore");
  const [a, b] = report.rowsOf("d1").map(({ summary }) => summary);
  expect([a.gap, a.deviation, b.gap]).toEqual([0.2, Math.sqrt(200), undefined]);
});

test("the report says in words what a plan lacks", () => {
  const html = reportHtml(
    new Report(
      resultsFrom({ unplaced: [["-2init/0hard/0medium/0soft"]], lacking: [["0hard/-3medium/0soft"]] }),
      "totalScore",
    ),
    new Date(0),
  );
  expect(html).toContain("2 not planned");
  expect(html).toContain("3 for work left out");
});
