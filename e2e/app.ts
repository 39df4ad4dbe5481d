import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { type Address, readLink, writeLink } from "../src/app/state/link.ts";
import type { SolverConfig } from "../src/engine/index.ts";

interface TextFile {
  name: string;
  text: string;
}

/** The example's small problem in its official format. */
export function sampleOf(id: string): TextFile[] {
  const folder = `src/examples/${id}/sample`;
  return readdirSync(folder).map((name) => ({ name, text: readFileSync(`${folder}/${name}`, "utf8") }));
}

/** The app as a user drives it. */
export class App {
  constructor(readonly page: Page) {}

  button = (name: string | RegExp) => this.page.getByRole("button", { name, exact: true });
  field = (name: string) => this.page.getByLabel(name, { exact: true });
  tab = (name: string) => this.page.getByRole("tab", { name }).click();
  shown = (id: "score" | "summary" | "picture" | "Status") => this.page.getByTestId(id);
  score = async () => (await this.shown("score").getAttribute("data-score")) ?? "";
  expectScore = (score: string) => expect(this.shown("score")).toHaveAttribute("data-score", score);

  /** Waits until the browser's storage holds what is on screen. */
  saved = () => expect(this.page.getByTestId("saving")).toHaveText("Saved");

  /** Selects a fact or an entity by keyboard. */
  async find(name: string) {
    await this.tab("Inspect");
    await this.page.getByRole("combobox", { name: "Find by name" }).fill(name);
    await expect(this.page.getByRole("listbox").getByRole("option", { selected: true })).toContainText(name);
    await this.page.keyboard.press("Enter");
    await expect(this.page.getByRole("heading", { name })).toBeVisible();
  }

  async whatIf(edit: string) {
    await this.button("What if").click();
    await this.choose(edit);
  }

  /** Leaves work of most kinds in cloud balancing: a weight, an edit, a kept plan and a price on changing it. */
  async replanWithComputer(name: string) {
    await this.solve();
    await this.page.getByLabel(/^Weight of .*cost/i).fill("3");
    await this.whatIf("A computer is bought");
    await this.field("Computer").fill(name);
    await this.button("Apply").click();
    await expect(this.page.getByRole("dialog")).toBeHidden();
    await this.tab("Compare");
    await this.button("Keep this plan").click();
    await this.field("Price of a change").fill("7");
    await this.button("Replan from this plan").click();
    await expect(this.shown("Status")).toHaveText("Move limit reached");
  }

  /** Loads the page afresh. */
  async visit(example: string, config?: SolverConfig, dataset?: Address["dataset"]) {
    await this.page.goto("about:blank");
    await this.page.goto(`./${writeLink({ example, dataset, config: config && JSON.stringify(config) })}`);
    await expect(this.shown("summary")).toBeVisible();
  }

  /** The settings in the page's address. */
  config = (): SolverConfig => JSON.parse(readLink(new URL(this.page.url()).hash).config ?? "{}");

  /** Solves until a limit is reached. */
  async solve(button = "Solve") {
    await this.button(button).click();
    await expect(this.button("Solve")).toBeVisible({ timeout: 90_000 });
    await expect(this.page.getByRole("alert")).toHaveText([]);
  }

  /** Starts a run that has no end, and waits until it has tried moves. */
  async start() {
    await this.button("Solve").click();
    await expect(this.page.getByTestId("Moves a second")).toHaveText(/\d/);
  }

  /** Stops, and waits for the run's last plan, after which its worker is gone. */
  async stop() {
    const [solver] = await this.workers("solver");
    await Promise.all([solver.waitForEvent("close"), this.button("Stop").click()]);
    await expect(this.shown("Status")).toHaveText("Stopped");
  }

  async workers(name: "helper" | "solver" | "island") {
    const all = this.page.workers();
    const names = await Promise.all(all.map((worker) => worker.evaluate(() => self.name).catch(() => "")));
    return all.filter((_, at) => names[at] === name);
  }

  /** Adds to a list of the settings form. Lists nest, and the outermost has the last button. */
  async add(noun: string, kind: string, within: Page | Locator = this.page) {
    await within
      .getByRole("button", { name: `Add ${noun}` })
      .last()
      .click();
    await this.choose(kind);
  }

  async arrange(item: string, action: "Move up" | "Move down" | "Remove") {
    await this.button(`Move or remove ${item}`).click();
    await this.choose(action);
  }

  async choose(label: string) {
    await this.page.getByRole("menu").getByText(label, { exact: true }).click();
    await expect(this.page.getByRole("menu")).toBeHidden();
    // A menu hands the focus back in a later task, which would take it from the next field.
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  pick = (...files: TextFile[]) => this.pickWith(/^Open/, ...files);

  async pickWith(button: string | RegExp, ...files: TextFile[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(
      files.map(({ name, text }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
  }

  async drop(...files: { name: string; text: string | Buffer }[]) {
    const dataTransfer = await this.page.evaluateHandle(
      (dropped) => {
        const transfer = new DataTransfer();
        for (const { name, base64 } of dropped) {
          transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
        }
        return transfer;
      },
      files.map(({ name, text }) => ({ name, base64: Buffer.from(text).toString("base64") })),
    );
    await this.page.getByRole("banner").dispatchEvent("dragenter", { dataTransfer });
    await expect(this.page.getByText("Drop to open")).toBeVisible();
    await this.page.getByRole("banner").dispatchEvent("drop", { dataTransfer });
  }

  /** The bytes of any export. */
  async exportBytes(kind: string): Promise<Buffer> {
    await this.button("Export").click();
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("menuitem", { name: kind }).click(),
    ]);
    return readFileSync(await download.path());
  }

  export = (kind: "Solution file" | "Plansmith file" | "Everything") => this.download("Export", kind);

  async download(button: string, kind: string): Promise<TextFile> {
    await this.button(button).click();
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("menuitem", { name: kind }).click(),
    ]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async expectAccessible(within = "html") {
    const { violations } = await new AxeBuilder({ page: this.page }).include(within).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`))).toEqual([]);
  }

  async expectNoSidewaysScroll() {
    expect(await this.page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  }
}

/** Every test also fails on an uncaught error in the page. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await use(new App(page));
    expect(errors).toEqual([]);
  },
});
