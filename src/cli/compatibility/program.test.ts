import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { releases } from "../../test-support/releases.ts";

const root = fileURLToPath(new URL("../../../", import.meta.url));
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: root });

// Inside the project, "plansmith" is the built package itself.
test.for(releases)("a program for $version compiles, and prints what it printed then", async (release) => {
  const built = `build/compatibility/${release.version}`;
  await node("node_modules/typescript/bin/tsc", "-p", release.path("program"), "--outDir", built).catch(({ stdout }) =>
    expect.fail(stdout),
  );
  const { stdout } = await node(`${built}/main.js`);
  expect(stdout.split("\n")).toEqual(release.text("program/output.txt").split("\n"));
});
