import { expect } from "@playwright/test";
import { test } from "./app.ts";
import { Hand, middleOf } from "./hand.ts";

// One page for each kind of picture. outside/examples.spec.ts moves something by keys in every example.

const SHORT = { stop: { moves: 2000 } };

test("a grid: lectures swap, go to the tray and come back", async ({ app, page }) => {
  const hand = new Hand(app);
  await app.visit("course-timetabling", SHORT);
  await app.solve();
  const tray = page.getByRole("region", { name: /waiting for a period/ });
  await expect(tray).toBeHidden();
  const lectureIn = (row: number) => hand.picture.locator(`[data-row="${row}"] .contain-strict > [data-tip]`).first();
  const [first, other] = [await middleOf(lectureIn(0)), await middleOf(lectureIn(5))];
  const nameOf = async (row: number) => (await lectureIn(row).getAttribute("data-tip"))?.split("\n")[0];
  const names = [await nameOf(0), await nameOf(5)];

  await test.step("Escape puts it back", async () => {
    const before = await app.score();
    await hand.carry(first, other);
    await expect(hand.card).toContainText(`trading places with ${names[1]}`);
    await hand.press("Escape");
    await page.mouse.up();
    await expect(hand.card).toBeHidden();
    await app.expectScore(before);
  });

  await hand.carry(first, other);
  await hand.dropByMouse();
  await expect.poll(async () => [await nameOf(5), await nameOf(0)]).toEqual(names);

  await test.step("a click selects", async () => {
    await page.mouse.click(first.x, first.y);
    await expect(hand.marked("selected")).toHaveAttribute("data-tip", new RegExp(`^${names[1]}\n`));
  });

  await test.step("to the tray by mouse, and back by keys", async () => {
    await hand.carry(first, await middleOf(app.shown("summary")));
    await expect(hand.card).toContainText("Leave unassigned");
    await hand.dropByMouse();
    await tray.focus();
    await hand.press("Space");
    await expect(hand.card).toContainText(names[1] ?? "");
    await hand.press("Shift+ArrowDown", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
    await expect(hand.said).toContainText("To Friday, slot 5 · Room 8.");
    await app.expectAccessible("section[aria-label=Plan]");
    await hand.dropByKey();
    await expect(tray).toBeHidden();
    await expect(hand.picture).toBeFocused();
  });
});

test("bars: a process moves by mouse, by finger and during a run", async ({ app, page }) => {
  const hand = new Hand(app);
  await app.visit("cloud-balancing", SHORT);
  await app.solve();
  await expect(app.shown("summary")).not.toHaveText(/^0 /);
  const computer = (at: number) => hand.picture.locator("[data-thing^=computers]").nth(at);
  const process = (at: number) => computer(at).locator("[data-thing^=processes]").first();

  await hand.carry(await middleOf(process(0)), await middleOf(computer(1)));
  await hand.dropByMouse();

  await test.step("a broken rule lights up its computer, and dims the rest", async () => {
    await page
      .getByRole("button", { name: /^CPU capacity/, expanded: false })
      .last()
      .click();
    await expect(hand.marked("lit").and(page.locator("[data-thing^=computers]"))).toHaveAttribute(
      "data-tip",
      /CPU is \d+ over capacity/,
    );
    await expect(computer(5)).toHaveAttribute("data-look", "dim");
    await hand.press("Escape");
  });

  await test.step("a finger picks up after a long press, and scrolls without one", async () => {
    const finger = await hand.finger();
    const [from, to] = [await middleOf(process(14)), await middleOf(computer(8))];
    await finger.down(from);
    await expect(hand.card).toBeVisible();
    await finger.slide(from, to);
    await hand.expectDropAsPromised(finger.up);
    const scrolled = () => hand.picture.evaluate((list) => list.scrollTop);
    expect(await scrolled()).toBe(0);
    const name = await middleOf(computer(20).locator("span").first());
    await finger.down(name);
    await finger.slide(name, to);
    await finger.up();
    await expect.poll(scrolled).toBeGreaterThan(0);
  });

  await test.step("during a run, it lands where it was dropped and stays there", async () => {
    await app.visit("cloud-balancing", { stop: { seconds: 600 } });
    await app.start();
    await hand.pickUpAny();
    await hand.findChange();
    const [name, target] = await hand.card.locator("p").allTextContents();
    await hand.press("Space");
    await expect(hand.said).toContainText("Dropped");
    await app.stop();
    const { problem } = JSON.parse((await app.export("Plansmith file")).text);
    expect(problem.processes).toContainEqual(expect.objectContaining({ name, computer: target.replace("To ", "") }));
    await expect(hand.marked("pinned").first()).toHaveAttribute("data-tip", new RegExp(`^${name}\n`));
  });
});

test("a map: a customer joins another route, and one calls in where the zoomed map is clicked", async ({
  app,
  page,
}) => {
  const hand = new Hand(app);
  await app.visit("vehicle-routing", SHORT, { kind: "generated", size: 30, seed: 2 });
  await app.solve();
  await expect(app.shown("summary")).not.toContainText("to serve");
  const cursor = () => middleOf(hand.outline("cursor"));

  // The keys find a customer and a leg of another route, so that the mouse knows where they are.
  await hand.pickUpAny();
  await hand.press("Escape");
  const customer = await cursor();
  await hand.press("Space", "ArrowDown");
  await expect(hand.card).toHaveAttribute("data-tone");
  const [leg, words] = [await middleOf(hand.outline("target")), await hand.card.textContent()];
  await hand.press("Escape");
  await hand.carry(customer, leg);
  await expect(hand.card).toHaveText(words ?? "");
  await hand.dropByMouse();

  await test.step("a drag beside the customers still pans", async () => {
    await hand.press("+");
    const corner = (await hand.picture.boundingBox()) ?? customer;
    await hand.press("Enter");
    const before = await cursor();
    await hand.carry({ x: corner.x + 3, y: corner.y + 3 }, { x: corner.x + 33, y: corner.y + 3 });
    await page.mouse.up();
    await hand.press("Enter");
    expect((await cursor()).x).toBeCloseTo(before.x + 30, 0);
  });

  await test.step("the zoom outlasts an edit, and the new customer is where the click was", async () => {
    await app.whatIf("A customer calls in");
    await expect(hand.picture).toHaveAccessibleName(/Enter chooses/);
    const point = await middleOf(hand.picture);
    await page.mouse.click(point.x + 40, point.y);
    await page.getByRole("dialog").getByLabel("Name").fill("Newcomer");
    await hand.press("Enter");
    await expect(app.shown("summary")).toContainText("31 customers");
    await expect(app.button("Show all")).toHaveAttribute("aria-disabled", "false");
    // The tray may have changed the map's height.
    const middle = await middleOf(hand.picture);
    await page.mouse.click(middle.x + 40, middle.y);
    await expect(page.getByRole("heading", { name: "Newcomer" })).toBeVisible();
  });
});

test("a board: a queen follows the mouse along her column", async ({ app }) => {
  const hand = new Hand(app);
  await app.visit("n-queens", { stop: { moves: 100_000 } }, { kind: "generated", size: 8, seed: 1 });
  await app.solve();
  await expect(app.shown("summary")).toContainText("none under attack");
  await hand.picture.focus();
  await hand.press("Enter");
  const [queen, middle] = [await middleOf(hand.outline("cursor")), await middleOf(hand.picture)];
  await hand.carry(queen, { x: queen.x + 100, y: queen.y + (queen.y < middle.y ? 120 : -120) });
  await expect(hand.card).toHaveAttribute("data-tone", "breach");
  expect((await middleOf(hand.outline("target"))).x).toBeCloseTo(queen.x);
  await hand.dropByMouse();
});
