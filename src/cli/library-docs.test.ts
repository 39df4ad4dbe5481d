import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify, stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { configJsonSchema } from "../engine/config/json-schema.ts";
import { solve } from "../engine/index.ts";
import { findExample } from "../examples/registry.ts";
import { blocksOf, filesOf, promisedBy } from "../test-support/manual.ts";

const root = fileURLToPath(new URL("../../", import.meta.url));
const run = (...args) => promisify(execFile)(process.execPath, args, { cwd: root });
const MANUAL = [
  "tutorial",
  "hosting",
  "modelling",
  "rules",
  "rows",
  "routes-and-schedules",
  "search",
  "solving",
  "replanning",
  "planners",
  "views",
].map((page) => `docs/${page}.md`);

// Inside the project, "plansmith" is the built package itself.
test("the manual's samples compile strictly against the built package, and print what they say", async () => {
  const samples = ["README.md", ...MANUAL].flatMap((page) =>
    blocksOf(page)
      .filter(({ language }) => /^tsx?$/.test(language))
      .map((block, at) => ({ ...block, label: block.label || `${basename(page, ".md")}-${at + 1}.ts` })),
  );
  const files = filesOf(samples);
  const folder = `${root}build/samples/`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) writeFileSync(folder + name, text);
  const compilerOptions = {
    strict: true,
    module: "NodeNext",
    jsx: "react-jsx",
    types: ["node"],
    skipLibCheck: true,
    rootDir: ".",
  };
  writeFileSync(`${folder}tsconfig.json`, JSON.stringify({ compilerOptions }));
  await run("node_modules/typescript/bin/tsc", "-p", folder).catch(({ stdout }) => expect.fail(stdout));

  const tutorial = blocksOf("docs/tutorial.md")
    .find(({ label }) => label === "output")
    .text.trim()
    .split("\n");
  for (const [name, text] of files) {
    if (!text.includes("console.")) continue;
    const { stdout } = await run(folder + name.replace(/ts$/, "js"));
    const promised = name === "main.ts" ? tutorial : promisedBy(text);
    // A table of times differs from run to run.
    if (text.includes("console.table")) expect(stdout, name).toContain("seconds");
    else expect.soft(stripVTControlCharacters(stdout).trim().split("\n"), name).toEqual(promised);
  }
});

test("the docs' links lead to pages and headings that exist", () => {
  const pages = [
    "README.md",
    ...readdirSync(`${root}docs`).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ];
  const prose = (path) => readFileSync(path, "utf8").replace(/^```[\s\S]*?^```/gm, "");
  const anchors = (path) =>
    [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...prose(root + page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(root, dirname(page), file) : root + page;
      return existsSync(target) && (!anchor || anchors(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test.each(blocksOf("docs/configuration.md").filter(({ language }) => language === "json"))(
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
