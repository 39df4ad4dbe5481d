import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Sandbox } from "../../test-support/command.ts";
import { releases } from "../../test-support/releases.ts";
import { program } from "../program.ts";

describe.for(releases)("the command of $version", (release) => {
  const sandbox = new Sandbox();
  cpSync(release.path(""), sandbox.folder, { recursive: true });
  const { commands, calls } = release.json("command.json");

  test("has lost no command, flag or choice, and requires nothing new", () => {
    for (const { name, required, flags } of commands) {
      const { options, registeredArguments } = program.commands.find((command) => command.name() === name);
      const demands = [...registeredArguments.filter((one) => one.required), ...options.filter((one) => one.mandatory)];
      expect(demands.length, name).toBeLessThanOrEqual(required);
      for (const { flag, takesValue, choices = [] } of flags) {
        const option = options.find(({ long }) => long === flag);
        expect(option?.required, `${name} ${flag}`).toBe(takesValue);
        expect(option.argChoices ?? choices).toEqual(expect.arrayContaining(choices));
      }
    }
  });

  test.for(calls)("answers $line as it did", async ({ line, fields, json }) => {
    const { code, stdout, stderr } = await sandbox.run(...line.split(" "));
    expect(code, stderr).toBe(0);
    if (fields) expect(Object.keys(JSON.parse(stdout))).toEqual(expect.arrayContaining(fields));
    if (json) expect(JSON.parse(stdout)).toMatchObject(json);
  });

  test("finds a benchmark's results, and reports on them without a new run", async () => {
    const flags = "--out benchmark/results --seeds 1 --parallel 1 --ranking totalScore --skip-missing --moves 500";
    const { code, stderr } = await sandbox.run("benchmark", "benchmark/benchmark.json", ...flags.split(" "));
    expect([code, stderr]).toEqual([0, expect.stringContaining("4 of 4 runs were found")]);
    const { runs, ranking } = release.json("benchmark/results/report.json");
    const report = JSON.parse(readFileSync(sandbox.path("benchmark/results/report.json"), "utf8"));
    expect(report).toMatchObject({ runs, ranking });
  });
});
