import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { test } from "../../e2e/app.ts";
import { command, folder, importBuilt, keep } from "./release.ts";

const { examples } = await importBuilt("examples/registry.js");
const { writeWork } = await importBuilt("examples/files/work-file.js");
const { writeTables } = await importBuilt("examples/tables/write.js");
const { assignmentsOf, describeModel, reviewPlan, scorePlan, solve } = await importBuilt("engine/index.js");

const stop = { moves: 200 };

/** The example's default phases, and a phase for each piece of its code that settings can name. */
function settingsFor({ scorers, phases, moves, customPhases, filters, sorters, variables }) {
  const searching = (moves) => ({ type: "localSearch", moves, stop });
  const basic = variables.every(({ kind }) => kind === "basic");
  const ranked = variables.filter(({ supports }) => supports.includes("strength")).map(({ name }) => name);
  const among = (of) => (of === "values" && variables.length > 1 ? { variables: ranked } : {});
  const named = new Set(phases.map(({ name }) => name));
  return {
    scorer: scorers[0],
    judge: scorers.at(-1),
    phases: [
      ...customPhases.filter((name) => !named.has(name)).map((name) => ({ type: "custom", name })),
      ...phases.map((phase) => (phase.type === "localSearch" ? { ...phase, stop } : phase)),
      ...moves.map((name) => searching({ type: "custom", name })),
      ...filters.map(({ name }) => searching({ type: "swap", filters: [name] })),
      ...(basic ? sorters : []).map(({ name, of }) =>
        searching({ type: "change", ...among(of), [of]: { cache: "phase", order: "sorted", sorter: name } }),
      ),
    ],
  };
}

for (const listing of examples) {
  const all = (listing.options ?? []).map(({ name }) => name);
  for (const options of all.length > 0 ? [[], all] : [[]]) {
    const name = options.length > 0 ? `${listing.id}-options` : listing.id;
    test(name, async ({ app }) => {
      const { example } = await importBuilt(`library/examples/${listing.id}.js`);
      const inner = await listing.load();
      const { model } = example;
      const size = Math.max(listing.sizes.least, 6);
      const at = (file: string): string => `examples/${name}/${file}`;
      const problem = example.withOptions(example.generate(size, 1), options);
      keep(at("problem.json"), example.writeJson(problem));
      const solving = ["solve", listing.id, at("problem.json"), "--moves", "2000", "--json", "--out"];
      // Solution formats cannot hold all that the options allow.
      const outs = ["plan.json", "plan.xlsx", "plan.csv", ...(options.length > 0 ? [] : ["solution.txt"])];
      const [{ score, constraints }] = outs.map((out) => JSON.parse(command(...solving, at(out))));
      const plan = example.readProblem(readFileSync(join(folder, at("plan.json")), "utf8"));
      keep(at("tables.csv"), await writeTables(inner, plan, "csv", "both"));

      const description = describeModel(model, problem);
      const [{ list }] = description.variables;
      const earlier = await solve(model, problem, { stop: { moves: 3000 }, seed: 7 });
      const pins = [{ list, name: reviewPlan(model, plan).names(list)[0] }];
      const disruption = { from: assignmentsOf(model, earlier.plan), weight: 3 };
      const weights = { [description.rules.at(-1).name]: 2 };
      keep(at("work.json"), writeWork(inner, plan, { settings: { weights }, pins, disruption }));
      const workScore = String(scorePlan(model, plan, { weights, pins, disruption }).score);

      await app.visit(listing.id, settingsFor(description), { kind: "generated", size, seed: 1 });
      await app.drop({ name: "problem.json", text: example.writeJson(problem) });
      await app.page.getByText("Opened problem.json").waitFor();
      await app.tab("Settings");
      keep(at("settings.json"), (await app.download("Save settings", "As JSON")).text);
      keep(at("settings.xml"), (await app.download("Save settings", "As XML")).text);
      const { scorers } = description;
      keep(at("expected.json"), { example: listing.id, size, options, score, constraints, workScore, scorers });
    });
  }
}

test("a benchmark's results", () => {
  const late = { phases: [{ type: "localSearch", acceptors: [{ type: "lateAcceptance", size: "{size}" }] }] };
  keep("benchmark/benchmark.json", {
    version: 1,
    example: "course-timetabling",
    datasets: [{ size: 12, seed: 2 }, "../examples/course-timetabling/problem.json"],
    seeds: 1,
    shared: { stop: { moves: 500 } },
    solvers: [{ name: "Default" }, { name: "Late {size}", matrix: { size: [20] }, config: late }],
    writePlans: true,
  });
  command("benchmark", "benchmark/benchmark.json", "--out", "benchmark/results");
  const results = join(folder, "benchmark/results");
  rmSync(join(results, "report.html"));
  // The name of the computer that made the runs is nobody's business.
  for (const file of ["report.json", "report.csv", ...readdirSync(join(results, "runs")).map((run) => `runs/${run}`)]) {
    const path = join(results, file);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(hostname(), "computer"));
  }
});
