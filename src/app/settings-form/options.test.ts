import { expect, test } from "vitest";
import { bundledPlanners } from "../../../workers/planners.ts";
import { createService } from "../../../workers/service.ts";
import { parseConfig } from "../../engine/index.ts";
import { examples } from "../../examples/registry.ts";
import type { FamilyName } from "./fields/types.ts";
import { FAMILIES, kindOf, offersFor, optionsOf, typesOf } from "./options.ts";
import { defaultPhases, presetOf, presetsFor } from "./presets.ts";
import { inFormWords, noticeInFormWords, runLabel, titleOf } from "./setting-labels.ts";

const families = Object.keys(FAMILIES) as FamilyName[];
const service = createService(bundledPlanners, {
  fetch: () => Promise.reject(new Error("No test downloads anything.")),
});
const open = (id: string) => service.generate(id, Math.max(12, examples.find((one) => one.id === id).sizes.least), 1);

test("every kind, option and choice of the schema has its words in src/app/settings-form/fields", () => {
  const lacking: string[] = [];
  for (const family of families) {
    expect(typesOf(family), family).not.toEqual([]);
    for (const type of typesOf(family)) {
      if (type && !kindOf(family, type).help) lacking.push(`${family} ${type}`);
      for (const { key, schema, help, choices, holds, names, score, hidden } of optionsOf(family, type)) {
        const place = `${family} ${type}.${key}`;
        if (!help) lacking.push(place);
        if (hidden) continue;
        const isPlain = schema.enum || ["number", "integer", "boolean"].includes(schema.type);
        if (!isPlain && !holds && !names && !score) lacking.push(`${place}: holds, names or score`);
        for (const value of schema.enum ?? []) if (!choices?.[value]) lacking.push(`${place}: ${value}`);
      }
    }
  }
  expect(lacking).toEqual([]);
});

test("no kind or choice is described that the schema lacks", () => {
  for (const family of families) {
    expect(typesOf(family)).toEqual(expect.arrayContaining(Object.keys(FAMILIES[family].kinds ?? {})));
    for (const { schema, choices = {} } of typesOf(family).flatMap((type) => optionsOf(family, type))) {
      expect(schema.enum ?? []).toEqual(expect.arrayContaining(Object.keys(choices)));
    }
  }
});

test.each(examples.map(({ id }) => id))("all that the form offers for %s can run", async (id) => {
  const model = await open(id);
  const plan = { example: id, problem: model.problem, snapshot: model.plan.snapshot };
  const parts = (family: FamilyName) => offersFor(family, model).map(({ part }) => part);
  const configs = [
    ...presetsFor(model).map(({ phases }) => ({ phases })),
    ...parts("phase").map((phase) => ({ phases: [phase] })),
    ...parts("move").map((moves) => ({ phases: [{ type: "localSearch", moves }] })),
    ...parts("acceptor").map((acceptor) => ({ phases: [{ type: "localSearch", acceptors: [acceptor] }] })),
    ...optionsOf("stop").map(({ key, starter }) => ({ stop: { [key]: starter(model) } })),
  ];
  for (const config of configs) {
    expect(await service.check(plan, parseConfig(config)), JSON.stringify(config)).toBeUndefined();
  }
  for (const preset of presetsFor(model)) expect(presetOf(preset.phases, model)).toEqual(preset);
});

test.each(examples.map(({ id }) => id))(
  "the default of %s has plain titles, and goes out and comes back",
  async (id) => {
    const model = await open(id);
    const plan = { example: id, problem: model.problem, snapshot: model.plan.snapshot };
    const config = parseConfig({ phases: defaultPhases(model) });
    const moves = [
      ...config.phases.flatMap((phase) => phase.moves?.moves ?? []),
      ...offersFor("move", model).map(({ part }) => part),
    ];
    for (const move of moves) expect(titleOf("move", move)).not.toMatch(/[a-z][A-Z]|\w\.\w|"/);
    for (const format of ["json", "xml"] as const) {
      const { text } = await service.writeSettings(plan, config, format);
      const read = await service.readSettings(plan, { name: `s.${format}`, bytes: new TextEncoder().encode(text) });
      expect(await service.check(plan, read.config)).toBeUndefined();
      if (format === "json") expect(read.config).toMatchObject(config);
    }
  },
);

test("a run is named by its algorithm and by what changed", async () => {
  const model = await open("cloud-balancing");
  const late = (size?: number) =>
    parseConfig({
      phases: [{ type: "construction" }, { type: "localSearch", acceptors: [{ type: "lateAcceptance", size }] }],
    });
  expect(runLabel({ seed: 2 }, undefined, model)).toBe("Default");
  expect(runLabel({ seed: 2 }, {}, model)).toBe("Default, seed 2");
  expect(runLabel(late(), {}, model)).toBe("Late acceptance");
  expect(runLabel(late(5000), late(), model)).toBe("Late acceptance, steps to look back 5,000");
});

test("the engine's complaints get the form's labels", () => {
  expect(inFormWords('The order "sorted" of pillarSwap moves needs "mine".')).toBe(
    'The order “Sorted” of “Pillar swap” moves needs "mine".',
  );
});

test("what the XML cannot say is named as in the form", async () => {
  const model = await open("cloud-balancing");
  const config = parseConfig({ stop: { all: [{ feasible: true }] }, phases: [{ type: "evolutionary" }] });
  const plan = { example: model.example, problem: model.problem, snapshot: model.plan.snapshot };
  const { notices } = await service.writeSettings(plan, config, "xml");
  const text = notices.map((notice) => noticeInFormWords(notice, config)).join("\n");
  expect(text).toMatch(/^Stop rules › All of \(AND\) › All musts met is left out/m);
  expect(text).toMatch(/^Evolutionary search is left out/m);
});
