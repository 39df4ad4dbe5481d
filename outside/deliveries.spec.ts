import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect } from "@playwright/test";
import { test } from "../e2e/app.ts";
import { startOsrm } from "../src/test-support/osrm.ts";

const DAY = `[Orders]
Customer,Address,Lat,Long,Weight (kg),From,To,Phone
Depot,1 Sample Yard,53.780,-1.535,,07:00,18:00,
Bakery,2 Sample Street,53.800,-1.600,40,08:00,09:00,0113 496 0001
Inn,3 Sample Street,53.750,-1.500,120,10:00,12:00,0113 496 0002
Deli,4 Sample Street,53.790,-1.480,25,13:00,15:00,0113 496 0003
Kiosk,5 Sample Street,53.740,-1.580,10,14:00,16:00,0113 496 0004
[Vehicles]
Vehicle,Driver,Capacity (kg),Start,End,Break (min)
Van 1,Driver A,200,07:00,17:00,30
Van 2,Driver B,100,09:00,17:00,30
`;
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

test.beforeEach(async ({ app }) => {
  await app.visit("deliveries", { stop: { moves: 300 } });
  await app.drop({ name: "day.csv", text: DAY });
  await expect(app.shown("summary")).toContainText("4 orders");
});

test("a dispatcher fetches road times, hands the routes out, and copes with a breakdown", async ({ app, page }) => {
  const [refusing, osrm] = [await startOsrm({ always: [429, ""] }), await startOsrm({ limit: 3 })];
  try {
    await app.button("Road times").click();
    await app.field("Server address").fill(refusing.address);
    expect(refusing.requests).toEqual([]);
    await app.button("Send and fetch").click();
    await expect(page.getByRole("alert")).toContainText("too many requests");
    await app.field("Server address").fill(osrm.address);
    await app.button("Send and fetch").click();
    await expect(page.getByText("Road times have been fetched")).toBeVisible();
  } finally {
    refusing.close();
    osrm.close();
  }
  await app.solve();
  const { jobs, matrices } = JSON.parse((await app.export("VROOM input")).text);
  expect([jobs.length, matrices.car.durations[0][1]]).toEqual([4, 698]);

  await app.button("Publish").click();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("GPX").click()]);
  expect(download.suggestedFilename()).toMatch(/\.gpx$/);
  await page.keyboard.press("Escape");

  await app.button("Now").click();
  await app.field("Now").fill("09:30");
  await app.button("Set").click();
  await expect(app.button("Now: 09:30")).toBeVisible();
  await app.whatIf("A vehicle breaks down");
  await app.solve("Apply and solve");
  await expect(page.getByText(/New: Take over Deli from Van 1/)).toBeVisible();
  await expect(page.getByText(/Van 2 then carries weight 120 with room for 100/)).toBeVisible();
  await app.expectAccessible();
});

test("a stop is dragged from the map onto a vehicle, and back in the timeline", async ({ app, page }) => {
  await app.solve();
  const load = (van: string) => app.button(new RegExp(`${van}\\s*\\d+/`)).first();
  await expect(load("Van 2")).toContainText("0/100");
  const cursor = async () => {
    await app.find("Kiosk");
    await app.shown("picture").locator("[tabindex='0']").first().focus();
    await page.keyboard.press("Enter");
    const { x = 0, y = 0, width = 0, height = 0 } = (await page.locator("[data-outline=cursor]").boundingBox()) ?? {};
    return [x + width / 2, y + height / 2] as const;
  };
  await page.mouse.move(...(await cursor()));
  await page.mouse.down();
  await load("Van 2").hover();
  await load("Van 2").hover({ position: { x: 20, y: 20 } });
  await expect(page.getByText("Van 2, as the only stop").first()).toBeVisible();
  await page.mouse.up();
  await expect(load("Van 2")).toContainText("10/100");

  await page.getByRole("radio", { name: "Timeline" }).click();
  await expect(page.getByText(/Driver B · 1 stop/)).toBeVisible();
  const [x, y] = await cursor();
  const row = await page.getByText(/Driver A · 3 stops/).boundingBox();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, row?.y ?? 0, { steps: 5 });
  await page.mouse.up();
  await expect(page.getByText(/Driver A · 4 stops/)).toBeVisible();
});

test("street tiles are fetched only after the user has agreed", async ({ app, page }) => {
  const asked: string[] = [];
  const tiles = createServer(({ url = "" }, response) => {
    asked.push(url);
    response.writeHead(200, { "Content-Type": "image/png", "Access-Control-Allow-Origin": "*" });
    response.end(Buffer.from(PIXEL, "base64"));
  });
  await new Promise<void>((resolve) => tiles.listen(0, "127.0.0.1", resolve));
  try {
    await app.button("Streets").click();
    await app.field("Tile server").fill(`http://127.0.0.1:${(tiles.address() as AddressInfo).port}/{z}/{x}/{y}.png`);
    expect(asked).toEqual([]);
    await app.button("Show streets").click();
    await expect(page.getByText("© OpenStreetMap contributors")).toBeVisible();
    // The depot's tile, by the formula of the tile scheme.
    const holdsDepot = (url: string) => {
      const [z, x, y] = url.match(/\d+/g)?.map(Number) ?? [];
      const north = Math.asinh(Math.tan((53.78 * Math.PI) / 180)) / Math.PI;
      return x === Math.floor((2 ** z * (180 - 1.535)) / 360) && y === Math.floor((2 ** z * (1 - north)) / 2);
    };
    await expect.poll(() => asked.some(holdsDepot)).toBe(true);
    expect(asked.length).toBeLessThan(40);
  } finally {
    await page.goto("about:blank");
    tiles.closeAllConnections();
    tiles.close();
  }
});

test("a whole list with latitude and longitude swapped is pointed out", async ({ app, page }) => {
  await app.drop({ name: "swapped.csv", text: DAY.replace("Lat,Long", "Long,Lat") });
  await expect(page.getByText(/These places lie in the sea/)).toBeVisible();
});
