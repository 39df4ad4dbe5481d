import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Sandbox } from "../test-support/command.ts";

const sandbox = new Sandbox();

// Runs inside the command. A large file is written in pieces, and this looks at the folder between any two of them.
const KILLER = `import { readdirSync, statSync } from "node:fs";
(function look() {
  const sizes = readdirSync(".").map((name) => statSync(name, { throwIfNoEntry: false })?.size);
  if (sizes.some((size) => size > 100_000)) process.kill(process.pid, "SIGKILL");
  setImmediate(look).unref();
})();`;

test("killing the command while it writes leaves the old file whole", async () => {
  const generate = (size: number) => ["generate", "tsp", "--size", String(size), "--out", "trip.json"];
  expect((await sandbox.run(...generate(9))).code).toBe(0);
  const old = readFileSync(sandbox.path("trip.json"), "utf8");
  writeFileSync(sandbox.path("killer.mjs"), KILLER);

  const { child, done } = sandbox.start(generate(100_000), ["--import", "./killer.mjs"]);
  await done;
  expect(child.signalCode).toBe("SIGKILL");
  expect(readFileSync(sandbox.path("trip.json"), "utf8")).toBe(old);
  // The kill did come in the middle of the new content.
  const [draft] = readdirSync(sandbox.folder).filter((name) => statSync(sandbox.path(name)).size > 100_000);
  expect(() => JSON.parse(readFileSync(sandbox.path(draft), "utf8"))).toThrow(SyntaxError);
});
