import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { expect, test } from "vitest";

const ENGINE = fileURLToPath(new URL("../engine/index.ts", import.meta.url));

/** What a production build makes of these exports of the engine, with all that they import. */
async function bundle(names) {
  const code = `import ${names ? `{ ${names} }` : "* as all"} from ${JSON.stringify(ENGINE)};
    globalThis.kept = [${names ?? "all"}];`;
  const entry = {
    name: "entry",
    resolveId: (id) => (id === "entry" ? "\0entry" : null),
    load: (id) => (id === "\0entry" ? code : null),
  };
  const { output } = await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    plugins: [entry],
    build: { write: false, rolldownOptions: { input: "entry" } },
  });
  const modules = output.flatMap((chunk) => Object.entries(chunk.modules));
  const bytes = gzipSync(output.map((chunk) => chunk.code).join("\n")).length;
  console.log(`${names ?? "Every export"}: ${bytes} bytes, minified and gzipped`);
  return {
    bytes,
    paths: modules.filter(([, { renderedLength }]) => renderedLength > 0).map(([path]) => path),
  };
}

// The aim is 60 kB, which the engine does not meet. This ceiling only keeps it from growing unnoticed.
const CEILING = 210_000;
// Only a program that imports `rows` carries them.
const ROWS = 27_000;

test("the whole engine needs only zod, and does not grow past its ceiling", async () => {
  const { bytes, paths } = await bundle();
  expect(new Set(paths.flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []))).toEqual(new Set(["zod"]));
  expect(bytes).toBeLessThan(CEILING + ROWS);
});

test.each([
  ["defineModel, hard, same, solve", /\/(parallel|threads|rows)\/|solver\/profile|alternatives/, CEILING],
  ["defineModel, hard, same, scorePlan", /\/(zod|search|selectors|tour|rows|codegen)\//, 65_000],
  ["defineModel, hard", /\/(zod|scoring|solver)\//, 500],
])("importing %s leaves out the rest", async (names, unused, most) => {
  const { bytes, paths } = await bundle(names);
  expect(paths.filter((path) => unused.test(path))).toEqual([]);
  expect(bytes).toBeLessThan(most);
});
