import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { ensureLibreOffice, NO_LIBREOFFICE } from "../scripts/libreoffice.mjs";
import { scorePlan } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { type Opened, openFiles } from "../src/files/open.ts";
import { writeJson } from "../src/files/plansmith-json.ts";
import { writeTables } from "../src/files/tables/write.ts";
import { fileOf, openText, richPlan } from "../src/test-support/tables.ts";

const folder = mkdtempSync(join(tmpdir(), "plansmith-calc-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const outcome = ({ example, problem }: Opened) => [
  String(scorePlan(example.model, problem).score),
  writeJson(example, problem),
];

test("every example's workbook has the same problem, plan and score once LibreOffice has saved it", async ({
  skip,
}) => {
  const soffice = ensureLibreOffice();
  skip(!soffice && !process.env.CI, NO_LIBREOFFICE);
  expect(soffice, NO_LIBREOFFICE).toBeDefined();
  const originals = [
    ...(await Promise.all(examples.map(richPlan))),
    await openText("Name,Latitude,Longitude\n'=1+1,50.1,4.2\n'+2,50.2,4.3\n'@Zoë,-1,-2\n'-x,1,2\n007,3,4\n3/4,5,6\n"),
  ];
  const names = originals.map((_, at) => `${at}.xlsx`);
  for (const [at, { example, problem }] of originals.entries()) {
    writeFileSync(join(folder, names[at]), await writeTables(example, problem, "xlsx", "both"));
  }
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  execFileSync(soffice, [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", ...names], {
    cwd: folder,
  });

  for (const [at, original] of originals.entries()) {
    const again = await openFiles([await fileOf(names[at], readFileSync(join(folder, "saved", names[at])))]);
    expect([...outcome(again), again.notices], original.example.id).toEqual([...outcome(original), []]);
  }
});
