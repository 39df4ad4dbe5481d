import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Sandbox } from "../../test-support/command.ts";

// Plansmith is not installed in this folder: a planner gets the one that runs it.
const sandbox = new Sandbox();
const write = (name, text) => writeFileSync(sandbox.path(name), text);
const read = (name) => readFileSync(sandbox.path(name), "utf8");
const words = (line) => line.split(" ");

mkdirSync(sandbox.path("node_modules/prices"), { recursive: true });
mkdirSync(sandbox.path("lib"));
write("node_modules/prices/index.js", 'Object.assign(module.exports, { ["times"]: (a, b) => a * b });');
write("lib/sample.txt", "Tent Stove");
write(
  "lib/sample.ts",
  `import { readFileSync } from "node:fs";
  export const names: string[] = readFileSync(new URL("sample.txt", import.meta.url), "utf8").split(" ");`,
);
const PLANNER = `import { soft } from "plansmith";
import { decimal, definePlanner, one, text, whole } from "plansmith/planner";
import { times } from "prices";
import { names } from "./lib/sample";
export default definePlanner({
  title: "Packing",
  settings: { rate: decimal() },
  tables: { bins: { name: text().key(), price: whole() }, items: { name: text().key(), bin: one("bins").planned() } },
  model(model, { bins, rate }) {
    const items = model.each(model.entities("items", { bin: { values: bins } }));
    model.rule("cost", items.penalize(soft(), ({ bin }) => times(bin.price, rate)));
  },
  sample: { rate: 1, bins: [{ name: "A", price: 8 }, { name: "B", price: 2 }], items: names.map((name) => ({ name })) },
});`;
write("packing.ts", PLANNER);
write("tables.csv", "[Bins]\nBin,Price\nA,8\nB,2\n\n[Items]\nItem\nTent\n");

describe.concurrent("a planner's file", () => {
  test("is solved on threads, and its workbook and JSON are read back", async () => {
    const solved = await sandbox.json(...words("solve packing.ts sample --moves 50 --threads 2 --out plan.xlsx"));
    expect(solved).toMatchObject({ example: "packing", score: "0hard/-4soft" });
    await sandbox.run(...words("export packing.ts plan.xlsx --set rate=3 --out plan.json"));
    const scored = await sandbox.json(...words("score packing.ts sample --solution plan.json --set Rate=0,5"));
    expect([JSON.parse(read("plan.json")).problem.rate, scored.score]).toEqual([3, "0hard/-2soft"]);
  });

  test("takes a setting that its tables lack from --set, and writes JSON for want of a solution format", async () => {
    const { code, stderr } = await sandbox.run(
      ...words("solve packing.ts tables.csv --set rate=5 --moves 9 --out out"),
    );
    expect([code, stderr]).toEqual([0, expect.stringContaining("holds JSON")]);
    expect(JSON.parse(read("out")).problem).toMatchObject({ rate: 5, items: [{ bin: "B" }] });
  });

  test("is benchmarked", async () => {
    const solvers = [{ config: { stop: { moves: 20 } } }];
    write("runs.json", JSON.stringify({ model: "./packing.ts", datasets: ["sample"], solvers, seeds: 1 }));
    expect(await sandbox.run("benchmark", "runs.json")).toMatchObject({ code: 0, stderr: expect.any(String) });
    expect(read("runs-results/report.csv")).toContain("0hard/-4soft");
  });

  test.each([
    ["solve packing.ts tables.csv", /The setting "Rate" is missing/],
    ["solve packing.ts sample --set rat=1", /There is no setting "rat". There is name, rate/],
    ["solve packing.ts sample --set rate=high", /The settings given: Rate should be a number.*"high"/],
    ["generate packing.ts --size 9", /needs a function generate/],
  ])("%s is refused", async (line, message) => {
    expect(await sandbox.run(...words(line))).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  test.each([
    ["syntax", 'title: "Packing",', "title: ,", /^plansmith: syntax.ts, line 6: Unexpected ","/],
    ["import", "./lib/sample", "./lib/none", /^plansmith: import.ts, line 4: Could not resolve "\.\/lib\/none"/],
    ["rule", "bin.price,", "bin.no.price,", /^plansmith: rule.ts, line 11: The rule "cost" threw TypeError/],
    ["table", 'one("bins")', 'one("bin")', /^plansmith: table.ts, line 5: A column names the table "bin"/],
  ])("a mistake in its %s is told at its line", async (name, right, wrong, message) => {
    write(`${name}.ts`, PLANNER.replace(right, wrong));
    const outcome = await sandbox.run("solve", `${name}.ts`, "sample", "--moves", "9");
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});

test("--set reaches a bundled example", async () => {
  const { stdout } = await sandbox.run(...words("generate cloud-balancing --set name=Office"));
  expect(JSON.parse(stdout).problem.name).toBe("Office");
});
