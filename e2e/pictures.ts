import { writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { examples } from "../src/examples/registry.ts";
import { type App, test } from "./app.ts";

// Solves each example in the built site, and saves the gallery's thumbnails and the screenshots of the docs.

const THUMBNAIL = { width: 640, height: 480 };
/** Where the first bundled dataset is too fine to read on a card. */
const THUMBNAIL_SIZES: Record<string, number> = { "n-queens": 12 };

/** Playwright saves no WebP, but a canvas does. */
async function toWebp(page: Page, png: Buffer): Promise<Buffer> {
  const address = await page.evaluate(
    async ({ source, width, height }) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      const context = canvas.getContext("2d") as CanvasRenderingContext2D;
      context.imageSmoothingQuality = "high";
      context.drawImage(image, 0, 0, width, height);
      return canvas.toDataURL("image/webp", 0.85);
    },
    { source: `data:image/png;base64,${png.toString("base64")}`, ...THUMBNAIL },
  );
  return Buffer.from(address.split(",")[1], "base64");
}

async function photograph(app: App, name: string): Promise<void> {
  await app.solve();
  // Takes the pointer and the focus off the button.
  await app.page.getByRole("heading", { level: 1 }).click();
  // The view is drawn after the score, when the page has time.
  await app.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 2000 })));
  await app.page.screenshot({ path: `docs/images/${name}.png` });
}

test("playground", async ({ app, page }) => {
  await page.goto("./#/playground?v=1&draft=job-shop");
  await photograph(app, "playground");
});

test("settings", async ({ app, page }) => {
  await app.visit("cloud-balancing", { stop: { seconds: 3 } });
  await app.tab("Settings");
  await app.button("All settings").click();
  for (const preset of ["Example's default", "Tabu search"]) {
    await app.field("Preset").selectOption(preset);
    await app.solve("Solve from the start");
  }
  await app.button("Reset").click();
  await app.field("Preset").selectOption("Late acceptance");
  await page.getByRole("button", { name: /^Local search/ }).click();
  await photograph(app, "settings");
});

test("steps", async ({ app, page }) => {
  await app.visit("n-queens", undefined, { kind: "generated", size: 8, seed: 1 });
  await app.tab("Settings");
  await app.field("Preset").selectOption("Textbook tabu");
  for (const button of ["Step", "Skip phase", "Next step"]) await app.button(button).click();
  await page.getByRole("heading", { name: "Step 10" }).click();
  await page.screenshot({ path: "docs/images/steps.png" });
});

for (const { id, realPlaces } of examples) {
  test(id, async ({ app, page }) => {
    await app.visit(id, { stop: { seconds: 5 } }, realPlaces && { kind: "bundled", name: realPlaces.name });
    await photograph(app, id);

    if (id in THUMBNAIL_SIZES) {
      await app.visit(id, { stop: { seconds: 2 } }, { kind: "generated", size: THUMBNAIL_SIZES[id], seed: 1 });
      await app.solve();
    }
    await page.mouse.move(0, 0);
    await page.addStyleTag({
      content: `[data-overlay] { display: none }
        [data-testid=picture] { flex: none; width: 560px; height: 420px; padding-top: 12px }`,
    });
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
      const png = await app.shown("picture").screenshot();
      writeFileSync(`public/thumbnails/${id}-${colorScheme}.webp`, await toWebp(page, png));
    }
  });
}

test("benchmark", async ({ app, page }) => {
  await page.goto("./#/benchmark");
  await app.button("Run").click();
  await app.button("Adopt the winner").waitFor({ timeout: 100_000 });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/benchmark.png" });
});
