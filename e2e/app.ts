import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { type Address, writeLink } from "../src/app/state/link.ts";
import type { SolverConfig } from "../src/engine/index.ts";

export interface TextFile {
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

  /** Loads the page afresh. */
  async visit(example: string, config?: SolverConfig, dataset?: Address["dataset"]) {
    await this.page.goto("about:blank");
    await this.page.goto(`./${writeLink({ example, dataset, config: config && JSON.stringify(config) })}`);
    await expect(this.shown("summary")).toBeVisible();
  }

  /** Solves until a limit is reached. */
  async solve() {
    await this.button("Solve").click();
    await expect(this.button("Solve")).toBeVisible({ timeout: 90_000 });
    await expect(this.page.getByRole("alert")).toHaveText([]);
  }

  /** Starts a run that has no end, and waits until it has tried moves. */
  async start() {
    await this.button("Solve").click();
    await expect(this.page.getByTestId("Moves a second")).toHaveText(/\d/);
  }

  async pick(...files: TextFile[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(/^Open/).click()]);
    await chooser.setFiles(
      files.map(({ name, text }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
  }

  async drop(...files: TextFile[]) {
    const dataTransfer = await this.page.evaluateHandle((dropped) => {
      const transfer = new DataTransfer();
      for (const { name, text } of dropped) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await this.page.getByRole("banner").dispatchEvent("dragenter", { dataTransfer });
    await expect(this.page.getByText("Drop to open")).toBeVisible();
    await this.page.getByRole("banner").dispatchEvent("drop", { dataTransfer });
  }

  async export(kind: "Solution file" | "Plansmith file"): Promise<TextFile> {
    await this.button("Export").click();
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("menuitem", { name: kind }).click(),
    ]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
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
