import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "@playwright/test";
import { command, folder, importBuilt, keep } from "./release.ts";

const CLOUD = "cloud-balancing examples/cloud-balancing/problem.json";
const PLAN = "examples/cloud-balancing/plan.json";
const SETTINGS = "examples/cloud-balancing/settings.json";

/** Each call, and the fields of its answer that no better search can change. */
const CALLS: Record<string, string[]> = {
  [`solve ${CLOUD} --time 1m --moves 300 --seed 3 --start ${PLAN} --disruption 5 --scorer incremental --mode full-assert --log info --out scratch.csv --json`]:
    ["example", "seed", "moves", "reason", "feasible"],
  [`solve ${CLOUD} --config ${SETTINGS} --option services --threads 2 --json`]: ["example", "seed"],
  [`score ${CLOUD} --solution ${PLAN} --option allow-unassigned --json`]: [
    "score",
    "feasible",
    "penalty",
    "constraints",
  ],
  [`explain ${CLOUD} --solution ${PLAN} --option services --top 1 --json`]: [
    "shortfalls",
    "rules",
    "blame",
    "unassigned",
  ],
  [`profile ${CLOUD} --time 1m --moves 100 --start ${PLAN} --option services --json`]: ["moves"],
  [`export ${CLOUD} --solution ${PLAN} --option services --out scratch.xlsx`]: [],
  "generate n-queens --size 5 --seed 2 --out scratch.json": [],
  "datasets n-queens --json": [],
};

test("the command's flags and answers", async () => {
  const { program } = await importBuilt("cli/program.js");
  const commands = program.commands.map((each) => ({
    name: each.name(),
    required:
      each.registeredArguments.filter((one) => one.required).length +
      each.options.filter((one) => one.mandatory).length,
    flags: each.options.map((one) => ({ flag: one.long, takesValue: one.required, choices: one.argChoices })),
  }));
  const calls = Object.entries(CALLS).map(([line, fixed]) => {
    const printed = command(...line.split(" "));
    if (!line.endsWith("--json")) return { line };
    const answer = JSON.parse(printed);
    return { line, fields: Object.keys(answer), json: Object.fromEntries(fixed.map((key) => [key, answer[key]])) };
  });
  for (const ending of ["csv", "xlsx", "json"]) rmSync(join(folder, `scratch.${ending}`));
  keep("command.json", { commands, calls });
});
