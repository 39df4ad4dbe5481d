import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Sandbox } from "../test-support/command.ts";

const sandbox = new Sandbox();

test("two threads share the moves, and the plan scores as reported", async () => {
  const solved = await sandbox.json(
    ..."solve cloud-balancing small --threads 2 --moves 20001 --out plan.json".split(" "),
  );
  expect(solved).toMatchObject({ moves: 20001, feasible: true });
  expect((await sandbox.json("score", "cloud-balancing", "small", "--solution", "plan.json")).score).toBe(solved.score);
});

test("the run finishes when a thread dies", async () => {
  const engine = new URL("../../dist/engine/index.js", import.meta.url);
  writeFileSync(
    sandbox.path("model.mjs"),
    `import { isMainThread } from "node:worker_threads";
    import { defineModel, soft } from "${engine}";
    let calls = 0;
    export default defineModel((model) => {
      const items = model.entities("items", { size: { values: [1, 2, 3] } });
      model.rule("size", model.each(items).groupBy().list("all").penalize(soft(), ({ all }) => {
        if (!isMainThread && ++calls > 50) process.exit(3);
        return all.reduce((sum, { size }) => sum + size, 0);
      }));
    });`,
  );
  writeFileSync(sandbox.path("data.json"), JSON.stringify({ items: [{ name: "a" }, { name: "b" }] }));
  const { code, stdout, stderr } = await sandbox.run(
    ..."solve ./model.mjs data.json --threads 2 --moves 2000 --json".split(" "),
  );
  expect(stderr).toContain("thread 2 failed; the others go on");
  expect([code, JSON.parse(stdout).score]).toEqual([0, "0hard/-2soft"]);
});
