import { expect, type Locator, type Page } from "@playwright/test";
import { Score } from "../src/engine/index.ts";
import { sampleOf, test } from "./app.ts";

const group = (within: Page | Locator, name: string) => within.getByRole("group", { name, exact: true }).first();
const field = (within: Locator, name: string) => within.getByLabel(name, { exact: true }).first();
const unfold = (card: Locator) => card.getByRole("button", { expanded: false }).first().click();

const TABU_XML = `<solver>
  <termination><maximumSecondsSpend>1</maximumSecondsSpend></termination>
  <localSearch>
    <acceptor><planningEntityTabuSize>5</planningEntityTabuSize></acceptor>
    <forager><minimalAcceptedSelection>50</minimalAcceptedSelection></forager>
  </localSearch>
</solver>`;

test("phases, moves, acceptors and stop rules are added, reordered and removed", async ({ app, page }) => {
  await app.visit("cloud-balancing", { phases: [{ type: "construction" }] }, { kind: "generated", size: 30, seed: 1 });
  await app.tab("Settings");
  await expect(app.field("Preset")).toHaveValue("Construction only");
  await expect(app.field("Seed")).toBeHidden();
  await app.button("All settings").click();

  await app.add("phase", "Brute force");
  await app.add("phase", "Local search");
  await app.arrange("Brute force", "Remove");
  const search = group(page, "Local search");
  await app.button("Edit acceptors").click();
  await app.add("acceptor", "Late acceptance");
  await app.field("Steps to look back").fill("50");
  await app.arrange("Simulated annealing", "Remove");
  await app.add("acceptor", "Move tabu");
  await app.arrange("Move tabu", "Move up");

  await app.button("Edit moves").click();
  const menus = group(search, "Moves").getByRole("button", { name: /^Move or remove/ });
  while ((await menus.count()) > 1) {
    await menus.last().click();
    await app.choose("Remove");
  }
  await app.add("move", "Combined move");
  const combined = group(search, "Combined move");
  await app.add("move", "Swap", combined);
  await field(combined, "Weight").fill("2.5");

  const stops = group(page, "Stop rules");
  await app.add("stop rule", "All of (AND)", stops);
  await app.arrange("Time without a gain", "Remove");
  await app.add("stop rule", "Any of (OR)", group(stops, "All of (AND)"));
  await app.add("stop rule", "Move limit", group(stops, "Any of (OR)"));
  await app.field("Move limit").fill("3,000");
  await app.arrange("Time without a gain", "Remove");
  await app.add("stop rule", "Target reached", stops);
  await app.field("Soft").fill("7");

  await expect.poll(app.config).toEqual({
    version: 1,
    phases: [
      { type: "construction" },
      {
        type: "localSearch",
        acceptors: [{ type: "moveTabu" }, { type: "lateAcceptance", size: 50 }],
        moves: expect.objectContaining({
          type: "union",
          moves: [
            expect.objectContaining({ type: expect.stringMatching(/^(change|swap)$/) }),
            { type: "cartesianProduct", weight: 2.5, moves: [{ type: "change" }, { type: "swap" }] },
          ],
        }),
      },
    ],
    stop: { all: [{ feasible: true }, { any: [{ moves: 3000 }] }], score: "0hard/-7soft" },
  });
  await expect(app.field("Preset")).toHaveValue("Your own");
  await page.setViewportSize({ width: 390, height: 844 });
  await app.expectAccessible("section[aria-label=Details]");
  await app.expectNoSidewaysScroll();
  await app.solve();
  const plan = await app.export("Plansmith file");

  // A reload would bring the solved plan back, while the link starts afresh.
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(app.shown("score")).toHaveText("No plan yet");
  await app.solve();
  expect(await app.export("Plansmith file")).toEqual(plan);
});

test("a field checks its range, and the engine checks the whole", async ({ app, page }) => {
  const moves = { type: "change", order: "shuffled" } as const;
  await app.visit("n-queens", { stop: { moves: 100 }, phases: [{ type: "localSearch", moves }] });
  await app.tab("Settings");
  const complaint = page.getByRole("status").filter({ hasText: "These settings cannot run" });
  await expect(complaint).toContainText("“For a step”");
  await app.button("Solve").click();
  await expect(page.getByRole("alert")).toContainText("These settings cannot run");

  await app.button("All settings").click();
  await unfold(group(page, "Local search"));
  await unfold(group(page, "Change"));
  await expect(app.field("Order")).toHaveAccessibleDescription(/cache/i);
  await app.field("Aim at trouble").fill("2");
  await expect(app.field("Aim at trouble")).toHaveAccessibleDescription("Enter at most 1.");
  await app.button("Solve").click();
  await expect(app.field("Aim at trouble")).toBeFocused();
  await app.field("Aim at trouble").fill("");
  await group(page, "Change").getByRole("button", { name: "more option" }).click();
  await app.field("Cache").selectOption("For a step");
  await expect(complaint).toBeHidden();
  await app.solve();
});

test("settings go out and come back as JSON and XML", async ({ app, page }) => {
  await app.visit("course-timetabling");
  await app.tab("Settings");
  await app.drop({ name: "tabu.xml", text: TABU_XML });
  await expect(app.field("Time limit")).toHaveValue("1");
  await expect.poll(() => app.config().phases?.at(-1)).toMatchObject({ acceptors: [{ type: "entityTabu", size: 5 }] });
  const imported = app.config();

  for (const format of ["As JSON", "As XML"]) {
    const file = await app.download("Save settings", format);
    await app.button("Restore defaults").click();
    await expect(app.field("Time limit")).toHaveValue("10");
    await app.pickWith("Import settings", file);
    await expect(app.field("Time limit")).toHaveValue("1");
    await expect.poll(app.config).toMatchObject(imported);
  }

  await app.drop({ name: "typo.xml", text: TABU_XML.replaceAll("forager", "forrager") });
  await expect(page.getByRole("alert")).toContainText(/typo\.xml, line 5: .*forager/);
  await expect.poll(app.config).toMatchObject(imported);

  await app.field("Preset").selectOption("Evolutionary search");
  await app.download("Save settings", "As XML");
  await expect(page.getByRole("status").getByRole("listitem").first()).toBeVisible();
});

test("settings need a problem, and may come with one", async ({ app, page }) => {
  const settings = { name: "short.json", text: '{ "stop": { "moves": 10 } }' };
  await page.goto("./");
  await app.drop(settings);
  await expect(page.getByRole("alert")).toContainText("Open an example or a problem first");
  await app.drop(settings, ...sampleOf("tsp"));
  await expect(page.getByText("Took the settings from short.json")).toBeVisible();
  await expect.poll(app.config).toEqual({ version: 1, stop: { moves: 10 } });
});

test("the tab tells what the solver chose, and which moves paid in the run on screen", async ({ app, page }) => {
  const [chosen, paid] = ["What the solver chose", "Which moves paid"].map((name) =>
    page.getByRole("region", { name }),
  );
  await app.visit("cloud-balancing", { threads: 2 }, { kind: "generated", size: 30, seed: 1 });
  await app.tab("Settings");
  await expect(chosen.getByRole("listitem").first()).toBeVisible();
  await expect(paid).toContainText("Solve to see");
  await app.start();
  await expect(paid.getByRole("rowheader").first()).toBeVisible();
  await app.stop();
  await expect(paid).not.toContainText(/processes\.|pillarSwap/);
  await page.setViewportSize({ width: 390, height: 844 });
  await app.expectAccessible("section[aria-label=Details]");
  await app.expectNoSidewaysScroll();

  await app.field("Preset").selectOption("Construction only");
  await expect(chosen).toContainText("Your settings override it");
  await app.solve("Solve from the start");
  await expect(paid).toContainText(/Construction only.*No moves so far/);

  await app.visit("cloud-balancing", { weights: { "cpu-capacity": 0 } }, { kind: "generated", size: 30, seed: 1 });
  await app.tab("Settings");
  await expect(chosen.getByRole("listitem").first()).toBeVisible();
  await expect(chosen).not.toContainText("CPU capacity");
});

test("every preset solves, and the chart keeps the last runs", async ({ app, page }) => {
  await app.visit("cloud-balancing", { stop: { moves: 2000 } }, { kind: "generated", size: 6, seed: 1 });
  await app.tab("Settings");
  const presets = await app.field("Preset").locator("option").allTextContents();
  for (const preset of presets) {
    await app.field("Preset").selectOption(preset);
    await app.solve("Solve from the start");
    expect(Score.parse(await app.score()).unassigned, preset).toBe(0);
  }
  const runs = page.getByRole("list", { name: "Runs" }).getByRole("listitem");
  await expect(runs).toContainText(presets.slice(-5));
  await expect(page.getByTestId("run-line")).toHaveCount(5);

  await app.button("All settings").click();
  await app.field("Seed").fill("4");
  await app.solve();
  await expect(runs.last()).toContainText("Construction only, seed 4, going on");
  await app.button("Clear earlier runs").click();
  await expect(page.getByTestId("run-line")).toHaveCount(1);
});
