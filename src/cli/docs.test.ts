import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Sandbox } from "../test-support/command.ts";

// A block's label follows its language: a file's name, or "output" or "notices" for what the last command prints.
const BLOCK = /^```(\w+) ?(.*)\n([^`]*)^```/gm;

const PAGES = ["cli.md", "deliveries.md", "formats.md", "migrating.md", "spreadsheets.md"];

describe.concurrent.each(PAGES)("docs/%s", (page) => {
  const sandbox = new Sandbox();
  sandbox.install();

  test("its samples run and print what it says", async () => {
    const blocks = [...readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8").matchAll(BLOCK)];
    let [printed, noticed] = ["", ""];
    for (const [, language, label, text] of blocks) {
      if (label === "output" && language === "json") expect(JSON.parse(printed)).toEqual(JSON.parse(text));
      else if (label === "output") expect(printed).toBe(text);
      else if (label === "notices") expect(noticed).toBe(text);
      else if (label) writeFileSync(sandbox.path(label), text);
      else {
        for (const line of text.trim().split("\n")) {
          const [command, ...args] = line.split(" ");
          const { code, stdout, stderr } = await sandbox.run(...args);
          const errors = stderr.replace(/^plansmith: notice: .*\n/gm, "");
          expect({ command, code, errors }, line).toEqual({ command: "plansmith", code: 0, errors: "" });
          noticed = stderr;
          printed = stdout;
        }
      }
    }
    expect(printed).not.toBe("");
  });
});
