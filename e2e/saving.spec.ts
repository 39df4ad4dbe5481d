import { expect } from "@playwright/test";
import { App, test } from "./app.ts";

const SHORT = { stop: { moves: 3000 } };

test("work comes back after a reload or from its file, and two tabs keep their own", async ({ app, page, context }) => {
  await app.visit("cloud-balancing", SHORT);
  await app.replanWithComputer("<b>Spare</b>");
  const name = JSON.parse((await app.export("Plansmith file")).text).problem.processes[0].name;
  await app.find(name);
  await app.button("Pin").click();
  await expect(app.button("Unpin")).toBeVisible();
  const [file, score] = [await app.export("Everything"), await app.score()];
  expect(JSON.parse(file.text)).toMatchObject({
    version: 1,
    settings: { ...SHORT, weights: { "computer-cost": 3 } },
    pins: [{ list: "processes", name }],
    disruption: { weight: 7 },
  });

  await test.step("a reload brings all of it back", async () => {
    await app.saved();
    await page.reload();
    await app.expectScore(score);
    expect(await app.export("Everything")).toEqual(file);
    await app.tab("Compare");
    await expect(app.field("Compare with")).toContainText("Kept at");
  });

  const other = new App(await context.newPage());
  await test.step("its link starts afresh in a second tab, which then works on a copy", async () => {
    await other.page.goto(page.url());
    await expect(other.shown("score")).toHaveText("No plan yet");
    await other.button("Go on from there").click();
    await expect(other.page.getByText("open in another tab")).toBeVisible();
    await other.expectScore(score);
    await other.whatIf("A computer fails");
    await other.button("Apply").click();
    await expect(other.page.getByRole("dialog")).toBeHidden();
    await other.saved();
    expect(await other.export("Everything")).not.toEqual(file);
    await page.reload();
    await app.expectScore(score);
    expect(await app.export("Everything")).toEqual(file);
  });

  await test.step("the first page lists both, and deletes them, and the file brings all back", async () => {
    await other.page.getByRole("link", { name: "Plansmith" }).click();
    const saved = other.page.getByRole("list", { name: "Saved work" }).getByRole("listitem");
    await expect(saved).toHaveCount(2);
    await other.button("Delete all").click();
    await other.button("Delete").click();
    await expect(saved).toHaveCount(0);
    await other.drop(file);
    await other.expectScore(score);
    expect(JSON.parse((await other.export("Everything")).text)).toEqual(JSON.parse(file.text));
    await other.drop({ ...file, text: file.text.replace(`"name":"${name}"}`, '"name":"Nobody"}') });
    await expect(other.page.getByRole("alert")).toContainText('There is no "Nobody"');
    await other.expectScore(score);
  });
});

test("blocked and full storage are reported, and saving resumes", async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const [owner, method, name] of [
      [IDBFactory.prototype, "open", "SecurityError"],
      [IDBObjectStore.prototype, "put", "QuotaExceededError"],
    ]) {
      const real = owner[method];
      owner[method] = function (...given) {
        if ((window.fault ?? "SecurityError") === name) throw new DOMException("", name);
        return real.apply(this, given);
      };
    }
  });
  const weight = page.getByLabel(/^Weight of .*cost/i);
  await app.visit("cloud-balancing", SHORT);
  await app.button("Solve").click();
  await expect(page.getByRole("alert")).toContainText("does not let this site store data");
  await expect(app.shown("Status")).toHaveText("Move limit reached");
  await expect(page.getByTestId("saving")).toHaveText("Not saved");
  await page.evaluate(() => Object.assign(window, { fault: "QuotaExceededError" }));
  await weight.fill("2");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await page.evaluate(() => Object.assign(window, { fault: "" }));
  await weight.fill("3");
  await app.saved();
  await expect(page.getByRole("alert")).toHaveText([]);
});

test("saving outlives a lost connection, a broken write and another tab's upgrade", async ({ app, page }) => {
  await page.clock.install();
  await page.addInitScript(() => {
    const { put, getAll } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...given) {
      window.connection = this.transaction.db;
      if (window.fault === "write" && this.name === "summaries") throw new DOMException("", "UnknownError");
      return put.apply(this, given);
    };
    IDBObjectStore.prototype.getAll = function () {
      const request = getAll.call(this);
      if (window.fault === "list") this.transaction.abort();
      return request;
    };
  });
  const fail = (fault: string) => page.evaluate((fault) => void Object.assign(window, { fault }), fault);
  const stored = (): Promise<number[]> =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const database = await result(indexedDB.open("plansmith"));
      const all = await result(database.transaction("contents").objectStore("contents").getAll());
      database.close();
      return all.map(({ text }) => JSON.parse(text).settings.weights["computer-cost"]);
    });
  const weigh = (weight: number) => page.getByLabel(/^Weight of .*cost/i).fill(String(weight));
  const expectSaved = async (weight: number) => {
    await weigh(weight);
    await expect.poll(stored).toEqual([weight]);
    await app.saved();
    await expect(page.getByRole("alert")).toHaveText([]);
  };
  await app.visit("cloud-balancing", SHORT);
  await app.solve();
  await app.saved();
  await expectSaved(2);

  await test.step("a connection that closes without a word is opened again", async () => {
    await page.evaluate(() => window.connection.close());
    await expectSaved(3);
  });

  await test.step("a list that cannot be read is not taken for a deletion", async () => {
    await fail("list");
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await page.clock.runFor(100);
    await fail("");
    await expectSaved(4);
  });

  await test.step("half a write is undone", async () => {
    await fail("write");
    await weigh(5);
    await expect(page.getByRole("alert")).toContainText("storage broke off");
    expect(await stored()).toEqual([4]);
    await fail("");
    await expectSaved(6);
  });

  await test.step("an upgrade that is held up is reported, and so is its success", async () => {
    await page.evaluate(() => {
      const holding = indexedDB.open("plansmith");
      window.holding = holding;
      return new Promise((resolve) => {
        indexedDB.open("plansmith", 2).onblocked = () => resolve(undefined);
      });
    });
    await weigh(7);
    await expect(async () => {
      await page.clock.fastForward(10_000);
      await expect(page.getByRole("alert")).toContainText("does not answer", { timeout: 200 });
    }).toPass();
    await page.evaluate(() => window.holding.result.close());
    await weigh(8);
    await expect(page.getByRole("alert")).toContainText("A newer Plansmith");
    page.on("dialog", (dialog) => dialog.accept());
    await page.reload();
    await expect(page.getByRole("alert")).toContainText("Saved work could not be read");
  });
});
