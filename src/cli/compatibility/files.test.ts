import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSettings } from "../../config-files/read.ts";
import { scorePlan, solve } from "../../engine/index.ts";
import { openFiles } from "../../files/open.ts";
import { withOptions } from "../../files/options.ts";
import { readWork } from "../../files/work-file.ts";
import { releases } from "../../test-support/releases.ts";
import { readAnySource } from "../disk.ts";

const specimens = releases.flatMap((release) =>
  readdirSync(release.path("examples")).map((name) => ({ release, name, version: release.version })),
);

describe.for(specimens)("what $version wrote of $name", ({ release, name }) => {
  const at = (file) => `examples/${name}/${file}`;
  const source = (file) => readAnySource(release.path(at(file)));
  const open = async (...files) => openFiles(await Promise.all(files.map(source)));
  const stored = (file) => release.json(at(file)).problem;
  const expected = release.json(at("expected.json"));

  test("the problem opens, and a link's size and seed still make it", async () => {
    const { example, problem } = await open("problem.json");
    const generated = withOptions(example, example.generate(expected.size, 1), expected.options);
    expect(example.id).toBe(expected.example);
    for (const each of [problem, generated]) expect(example.toJson(each)).toMatchObject(stored("problem.json"));
  });

  test("the plan opens whole from each format, and has its score", async () => {
    const alone = ["plan.json", "plan.xlsx", "tables.csv", "work.json"].map((file) => [file]);
    const beside = ["plan.csv", "solution.txt"].filter((file) => existsSync(release.path(at(file))));
    for (const files of [...alone, ...beside.map((file) => ["problem.json", file])]) {
      const { example, problem } = await open(...files);
      const { score, rules } = scorePlan(example.model, problem);
      expect(String(score), files.join()).toBe(expected.score);
      expect(Object.fromEntries(rules.map(({ name, penalty }) => [name, penalty]))).toMatchObject(expected.constraints);
      // A solution format may list equal things in an order of its own.
      if (files.includes("solution.txt")) expect(example.writePlan(problem)).toBe(release.text(at("solution.txt")));
      else expect(example.toJson(problem), files.join()).toMatchObject(stored("plan.json"));
    }
  });

  test("the work file's weights, pins and published plan apply", async () => {
    const { example, problem } = await open("work.json");
    const { settings, pins, disruption } = readWork(await source("work.json"));
    expect(release.json(at("work.json"))).toMatchObject({ settings, pins, disruption });
    const { score } = scorePlan(example.model, problem, { weights: settings.weights, pins, disruption });
    expect(String(score)).toBe(expected.workScore);
  });

  test("settings that name the example's moves, phases, filters, sorters and scorers run", async () => {
    const { example, problem } = await open("problem.json");
    const [json, xml] = await Promise.all(
      ["settings.json", "settings.xml"].map(async (file) => readSettings(await source(file), example, problem).config),
    );
    expect(json).toEqual(release.json(at("settings.json")));
    // The XML has no way to limit moves.
    const stop = { moves: 200 };
    const limited = { ...xml, phases: xml.phases.map((phase) => ({ ...phase, stop })) };
    for (const config of [json, limited, ...expected.scorers.map((scorer) => ({ scorer, stop }))]) {
      const { plan, score } = await solve(example.model, problem, config);
      expect([score.unassigned, String(scorePlan(example.model, plan).score)]).toEqual([0, String(score)]);
    }
  });
});
