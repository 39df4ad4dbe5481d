import { describe, expect, test } from "vitest";
import { examples } from "../examples/registry.ts";
import { refusal, source } from "../test-support/reading.ts";
import { openAnyProblem, openFiles, openPlan } from "./open.ts";

const STRANGERS = [
  source("Dear all,\n\nthe meeting is on 3 May, in room 12.\n", "letter.txt"),
  source("# Notes\nNothing yet\n", "README.md"),
  source('{ "name": "tool", "version": "1.0.0" }', "package.json"),
  source("<svg><circle/></svg>", "logo.svg"),
];

describe.each(examples.map((listing) => [listing.id, listing]))("%s", (_, listing) => {
  test("calls a file of no known kind unrelated: as a problem, as a plan, and dropped on an open problem", async () => {
    const example = await listing.load();
    const problem = example.generate(listing.sizes.least, 1);
    for (const file of STRANGERS) {
      const message = `${file.name}, line 1: This file seems unrelated.`;
      await expect(openAnyProblem(example, [file])).rejects.toThrow(message);
      await expect(openFiles([file], { example, problem })).rejects.toThrow(message);
      expect(refusal(() => openPlan(example, problem, file))).toContain(message);
    }
  });
});

test("a damaged file of bare numbers still gets its reader's reason", async () => {
  const example = await examples.find(({ id }) => id === "traveling-tournament").load();
  const matrix = source("0 1 2 3\n9 0 x 3\n2 2 0 3\n3 3 3 0");
  await expect(openAnyProblem(example, [matrix])).rejects.toThrow(/line 2: .*"x"/);
});
