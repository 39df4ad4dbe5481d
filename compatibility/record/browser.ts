import { expect } from "@playwright/test";
import { test } from "../../e2e/app.ts";
import { keep } from "./release.ts";

const CODE = `import { defineModel, soft } from "plansmith";
export const problem = { dials: [{ name: "Größe" }] };
export const model = defineModel((model) => {
  const dials = model.each(model.entities("dials", { level: { values: [3, 2] } }));
  model.rule("low", dials.penalize(soft(), "level"));
});
export const config = { stop: { moves: 10 } };`;

test("links, and all that the browser stores", async ({ app, page, context }) => {
  const hash = (address = page.url()): string => new URL(address).hash;
  const editor = page.getByRole("textbox", { name: "Code" });
  const write = async (code: string): Promise<void> => {
    await editor.press("ControlOrMeta+a");
    await page.keyboard.insertText(code);
  };

  const links = [];
  const custom = { type: "localSearch", moves: { type: "custom", name: "tradeNights" } } as const;
  for (const [example, dataset, config] of [
    ["bed-planning", { kind: "generated", size: 12, seed: 5 }, { scorer: "incremental", phases: [custom] }],
    ["n-queens", { kind: "bundled", name: "small" }, { seed: 4 }],
  ] as const) {
    await app.visit(example, { ...config, stop: { moves: 500 } }, dataset);
    links.push({ link: hash(), work: JSON.parse((await app.export("Everything")).text) });
  }

  await app.visit("cloud-balancing", { stop: { moves: 3000 } }, { kind: "generated", size: 12, seed: 3 });
  await app.replanWithComputer("Spare");
  await app.find(JSON.parse((await app.export("Plansmith file")).text).problem.processes[0].name);
  await app.button("Pin").click();
  await expect(app.button("Unpin")).toBeVisible();
  await app.saved();
  keep("browser/work.json", (await app.export("Everything")).text);
  const score = await app.score();

  await page.goto("./#/benchmark");
  for (const gone of ["medium", "Tabu search"]) await app.button(`Remove ${gone}`).click();
  await app.field("Seeds").fill("1");
  await app.field("Each run gets").selectOption("moves");
  await app.field("Moves").fill("2000");
  await app.button("Run").click();
  await expect(page.getByRole("status").filter({ hasText: /\d runs?/ })).toHaveText("2 of 2 runs");
  const { runs } = JSON.parse((await app.download("Download", "JSON")).text);
  const benchmark = { link: hash(), runs: runs.map(({ solver, score, seconds }) => ({ solver, score, seconds })) };

  await page.goto("./#/playground");
  await write(CODE);
  await app.button("Share").click();
  const shared = await app.field("Link").inputValue();
  await page.goto("about:blank");
  await page.goto(shared);
  await expect(editor).toContainText("Größe");
  await write(`// A copy of a link.\n${CODE}`);
  await page.getByRole("button", { name: /dark/i }).click();

  const [storage] = (await context.storageState({ indexedDB: true })).origins;
  keep("browser/storage.json", { ...storage, origin: undefined });
  keep("browser/expected.json", { links, score, benchmark, playground: { link: hash(shared), code: CODE } });
});
