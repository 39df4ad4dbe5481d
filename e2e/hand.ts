import { expect, type Locator } from "@playwright/test";
import type { App } from "./app.ts";

export interface Point {
  x: number;
  y: number;
}

const letters = (text: string | null) => (text ?? "").replace(/[^\p{L}\d]/gu, "");

export async function middleOf(element: Locator): Promise<Point> {
  const box = await element.boundingBox();
  if (!box) throw new Error(`${element} is not on the page.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Runs in the page. The card lets the pointer through, which would hide it from the search. */
function isUncovered(card: HTMLElement): boolean {
  card.style.pointerEvents = "auto";
  const { left, bottom } = card.getBoundingClientRect();
  const found = document.elementFromPoint(left + 10, bottom - 10);
  card.style.pointerEvents = "";
  return card.contains(found);
}

/** Moves things in a view as a user does. */
export class Hand {
  constructor(readonly app: App) {}

  get page() {
    return this.app.page;
  }
  get card() {
    return this.page.getByTestId("verdict");
  }
  get said() {
    return this.page.getByTestId("announcement");
  }
  /** What the keyboard moves in: the picture, and not a tray or a side list. */
  get picture() {
    return this.app.shown("picture").locator("[tabindex='0']:not([data-tray] *, [data-overlay] *)");
  }
  outline = (kind: "cursor" | "target") => this.page.locator(`[data-outline=${kind}]`);
  marked = (look: string) => this.app.shown("picture").locator(`[data-look~=${look}]`);

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Presses on one point and goes to another, without letting go. */
  async carry(from: Point, to: Point) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 3 });
  }

  /** Walks the cursor until it is on something that moves, and picks that up. */
  async pickUpAny() {
    await this.picture.focus();
    await this.press("Space");
    for (let steps = 0; steps < 60 && !(await this.card.isVisible()); steps++) {
      // A whole row may be empty.
      await this.press(steps % 4 === 3 ? "ArrowDown" : "ArrowRight", "Space");
    }
    await expect(this.said).toContainText("Picked up");
  }

  /** Carries it on by keys until dropping it would change the score. */
  async findChange() {
    const arrows = ["ArrowDown", "ArrowRight"].flatMap((arrow) => [arrow, arrow]);
    for (const key of [...arrows, "ArrowUp", ...arrows, ...Array(12).fill("ArrowUp")]) {
      await this.press(key);
      if (await this.card.getByText("Stays where it is").isVisible()) continue;
      await expect(this.card).toHaveAttribute("data-tone");
      // A place may be refused, as a machine is that cannot do the operation.
      if (!/same|refused/.test(String(await this.card.getAttribute("data-tone")))) return;
    }
    throw new Error("No place nearby changes the score.");
  }

  /** Lets go, and expects the score that the card has promised, which must be another than before. */
  async expectDropAsPromised(letGo: () => Promise<void>) {
    await expect(this.card).toHaveAttribute("data-tone", /better|worse|breach/);
    await expect.poll(() => this.card.evaluate(isUncovered)).toBe(true);
    const promised = letters(await this.page.getByTestId("verdict-score").textContent());
    const before = await this.app.score();
    await letGo();
    await expect(this.said).toContainText("Dropped");
    await expect(this.card).toBeHidden();
    await expect(this.app.shown("score")).not.toHaveAttribute("data-score", before);
    expect(letters(await this.app.shown("score").textContent())).toBe(promised);
  }

  dropByKey = () => this.expectDropAsPromised(() => this.press("Space"));
  dropByMouse = () => this.expectDropAsPromised(() => this.page.mouse.up());

  /** One finger, which the browser treats as it would a real one: it scrolls unless the page stops it. */
  async finger() {
    const session = await this.page.context().newCDPSession(this.page);
    await session.send("Emulation.setTouchEmulationEnabled", { enabled: true });
    const touch = async (type: "touchStart" | "touchMove" | "touchEnd", ...touchPoints: Point[]) =>
      void (await session.send("Input.dispatchTouchEvent", { type, touchPoints }));
    return {
      down: (at: Point) => touch("touchStart", at),
      async slide(from: Point, to: Point) {
        for (const share of [0.3, 0.6, 1]) {
          await touch("touchMove", { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
        }
      },
      up: () => touch("touchEnd"),
    };
  }
}
