import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { defaultSetup, readQuery, writeQuery } from "../app/benchmark/setup.ts";
import { readLink } from "../app/state/link.ts";
import { openFiles } from "../files/open.ts";
import { LIMITS } from "../formats/limits.ts";
import { oversized } from "./oversized.ts";
import { fileOf } from "./tables.ts";

const MB = 2 ** 20;

test.each(oversized(24 * MB))("$title: refused, with the reason", async ({ file, content, beside = {}, refusal }) => {
  const files = Object.entries({ [file]: content(), ...beside }).map(([name, held]) => fileOf(name, held));
  await expect(Promise.all(files).then(openFiles)).rejects.toMatchObject({
    file,
    message: expect.stringContaining(refusal),
  });
});

test("a link of ten megabytes is not followed", () => {
  const padding = `&x=${"a".repeat(10 * MB)}`;
  expect(readLink(`#/tsp?v=1&size=9${padding}`)).toEqual({
    example: "tsp",
    refusal: expect.stringContaining("the limit is 100,000"),
  });
  const query = writeQuery(defaultSetup());
  expect([readQuery(query), readQuery(query + padding)]).toEqual([defaultSetup(), undefined]);
});

test("docs/formats.md gives every limit by its name and figure", () => {
  const rows = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8").split("\n");
  for (const [name, most] of Object.entries(LIMITS)) {
    const figure = typeof most === "function" ? most(0) : most;
    const shown = name.endsWith("Bytes") ? `${figure / MB} MB` : figure.toLocaleString("en");
    expect
      .soft(
        rows.find((row) => row.endsWith(`| \`${name}\` |`)),
        name,
      )
      .toContain(`| ${shown} `);
  }
});
