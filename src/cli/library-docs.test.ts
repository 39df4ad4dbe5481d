import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { configJsonSchema } from "../engine/config/json-schema.ts";
import { solve } from "../engine/index.ts";
import { findExample } from "../examples/registry.ts";

const root = fileURLToPath(new URL("../../", import.meta.url));
const run = (...args) => promisify(execFile)(process.execPath, args, { cwd: root });
const blocks = (page, language) =>
  [...readFileSync(root + page, "utf8").matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map(([, , label, text]) => ({ label, text }));

// Inside the project, "plansmith" is the built package itself.
test("the library's samples compile strictly against the built package, and print what they say", async () => {
  const samples = ["README.md", "docs/library.md"].flatMap((page) => blocks(page, "ts"));
  const folder = `${root}build/samples/`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [at, { text }] of samples.entries()) writeFileSync(`${folder}${at}.ts`, text);
  const compilerOptions = { strict: true, module: "NodeNext", target: "ES2022", skipLibCheck: true, rootDir: "." };
  writeFileSync(`${folder}tsconfig.json`, JSON.stringify({ compilerOptions }));
  await run("node_modules/typescript/bin/tsc", "-p", folder).catch(({ stdout }) => expect.fail(stdout));
  expect(samples.length).toBeGreaterThan(1);
  for (const [at, { text }] of samples.entries()) {
    const { stdout } = await run(`${folder}${at}.js`);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: colours, where the environment forces them
    expect(stdout.replace(/\x1b\[\d+m/g, "").trim()).toBe(/console\.log.*\/\/ (.*)/.exec(text)[1]);
  }
});

test.each(blocks("docs/configuration.md", "json"))(
  "the sample configuration runs on $label",
  async ({ label, text }) => {
    const example = await findExample(label).load();
    const { moves, score } = await solve(example.model, example.generate(30, 1), {
      ...JSON.parse(text),
      stop: { moves: 2000 },
    });
    expect([moves > 0, score.unassigned]).toEqual([true, 0]);
  },
);

// After a change to the schema, `npx vitest run library-docs --update` writes the file again.
test("the JSON Schema is current", async () => {
  await expect(`${JSON.stringify(configJsonSchema(), null, 1)}\n`).toMatchFileSnapshot(
    "../../docs/configuration.schema.json",
  );
});

test("the reference names every setting and every choice", () => {
  const page = readFileSync(`${root}docs/configuration.md`, "utf8");
  const words = new Set();
  JSON.stringify(configJsonSchema(), (key, value) => {
    if (key === "properties") for (const name of Object.keys(value)) words.add(name);
    if (key === "enum" || key === "const") for (const choice of [value].flat()) words.add(choice);
    return value;
  });
  const missing = [...words].filter(
    (word) => typeof word === "string" && !page.includes(`\`${word}\``) && !page.includes(`"${word}"`),
  );
  expect(missing).toEqual([]);
});
