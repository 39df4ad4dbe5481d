import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { COMMAND, Sandbox } from "../test-support/command.ts";

const sandbox = new Sandbox();
const words = (line) => line.split(" ");
const sizesIn = (file) => JSON.parse(readFileSync(sandbox.path(file), "utf8")).items.map(({ size }) => size);

/** A model whose best plan costs 2. `inRule` runs for each plan that is scored, and `inModel` when it is read. */
function writeModel(name, { inRule = "", inModel = "" }) {
  writeFileSync(
    sandbox.path(name),
    `import { writeSync } from "node:fs";
    import { defineModel, soft } from "plansmith";
    let calls = 0;
    const loop = () => { writeSync(2, "looping\\n"); for (;;); };
    export default defineModel((model) => {
      const items = model.entities("items", { size: { values: [1, 2, 3] } });
      model.rule("size", model.each(items).groupBy().list("all").penalize(soft(), ({ all }) => {
        ${inRule};
        return all.reduce((sum, { size }) => sum + size, 0);
      }));
      ${inModel}
    });`,
  );
}
sandbox.install();
writeFileSync(sandbox.path("data.json"), JSON.stringify({ items: [{ name: "a" }, { name: "b" }] }));

describe("the plan is saved", () => {
  test.each(["stderr", "stdout"])("when %s is closed", async (stream) => {
    const { child, done } = sandbox.start(words(`solve n-queens 30 --moves 500 --log debug --out ${stream}.json`));
    child[stream].destroy();
    expect((await done).code).toBe(0);
    expect(await sandbox.json("score", "n-queens", `${stream}.json`)).toHaveProperty("score");
  });

  test.each([[["SIGHUP"]], [["SIGINT", "SIGINT"]]])("on %s", async (signals) => {
    writeModel("plain.mjs", {});
    const run = sandbox.watch(
      ...words(`solve ./plain.mjs data.json --time 1h --log info --json --out ${signals}.json`),
    );
    await run.until(/Phase 1/);
    for (const signal of signals) run.child.kill(signal);
    const { code, stdout } = await run.done;
    expect([code, JSON.parse(stdout).reason, sizesIn(`${signals}.json`)]).toEqual([0, "aborted", [1, 1]]);
  });

  test("when a second Ctrl-C ends a rule that loops", async () => {
    writeModel("loops.mjs", { inRule: "if (++calls > 1000) loop()" });
    const run = sandbox.watch(...words("solve ./loops.mjs data.json --time 1h --out loops.json"));
    await run.until(/looping/);
    // The watchdog may still be starting, and says when it has heard.
    let heard = false;
    void run.until(/Ctrl-C again/).then(() => (heard = true));
    while (!heard && run.child.exitCode === null) {
      run.child.kill("SIGINT");
      await sleep(2000);
    }
    run.child.kill("SIGINT");
    expect([(await run.done).code, sizesIn("loops.json")]).toEqual([130, [1, 1]]);
  });

  test("with its true score, when the recount disagrees", async () => {
    writeModel("wrong.mjs", { inModel: "model.incremental(() => ({ reset() {} }));" });
    const { code, stderr } = await sandbox.run(...words("solve ./wrong.mjs data.json --moves 9 --out wrong.json"));
    expect([code, sizesIn("wrong.json")]).toEqual([1, [1, 1]]);
    expect(stderr).toMatch(/scores 0hard\/-2soft, and has been saved.*ended at 0hard\/0soft, but a recount/s);
  });
});

test("one Ctrl-C ends a run that is still setting up", async () => {
  writeModel("stuck.mjs", { inModel: "model.incremental(() => ({ reset: loop }));" });
  const run = sandbox.watch(...words("solve ./stuck.mjs data.json --out stuck.json"));
  await run.until(/looping/);
  run.child.kill("SIGINT");
  await run.done;
  expect([run.child.signalCode, existsSync(sandbox.path("stuck.json"))]).toEqual(["SIGINT", false]);
});

test("the seconds include reading the problem and setting up", async () => {
  const wait = "void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)";
  writeModel("slow.mjs", { inModel: `writeSync(1, " "); ${wait};` });
  const { stdout } = await sandbox.run(...words("solve ./slow.mjs data.json --moves 1 --json"));
  expect(JSON.parse(stdout).seconds).toBeGreaterThan(0.05 * stdout.indexOf("{"));
});

describe.runIf(process.platform === "linux")("a failed write to standard output is told, with exit code 1", () => {
  const inShell = (before, line, after) =>
    spawnSync("sh", ["-c", `${before} "$0" "$1" ${line} ${after}`, process.execPath, COMMAND], {
      cwd: sandbox.folder,
      encoding: "utf8",
    });

  test.each(["generate n-queens", "solve n-queens 8 --out full.txt", "explain n-queens 8", "--help"])("%s", (line) => {
    const stderr = "plansmith: Standard output cannot be written: the disk is full.\n";
    expect(inShell("", line, "> /dev/full")).toMatchObject({ status: 1, stderr });
    if (line.includes("--out")) expect(existsSync(sandbox.path("full.txt"))).toBe(true);
  });

  test.each(["generate tsp", "datasets"])("%s, of which a part fits", (line) => {
    const stderr = expect.stringContaining("larger than is allowed");
    expect(inShell("ulimit -f 1;", line, "> part.txt")).toMatchObject({ status: 1, stderr });
  });
});
