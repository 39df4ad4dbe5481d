// Time and memory of reading tables, and of refusing hostile ones. Each file is read by a new process with a heap of
// 256 MB. Usage: npm run bench:tables
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { findExample } from "../src/examples/registry.ts";
import { openFiles } from "../src/files/open.ts";
import { writeTables } from "../src/files/tables/write.ts";
import { decodeAny } from "../src/formats/decode.ts";
import { InputError } from "../src/formats/input-error.ts";
import { workbook } from "../src/test-support/workbook.ts";

type Content = string | Uint8Array;

const MB = 2 ** 20;
const HEADER = "Name,X,Y\n";
const bomb = (): Buffer => Buffer.from(workbook("", { "xl/one.xml": new Uint8Array(300 * MB).fill(32) }));

function lyingBomb(): Buffer {
  const bytes = bomb();
  bytes.writeUInt32LE(100, bytes.lastIndexOf("xl/one.xml") - 22);
  return bytes;
}

/** Bytes that do not pack raise what a file may unpack to. */
const padded = (rows: string): Uint8Array => workbook(rows, { padding: randomBytes(MB) });

const HOSTILE: Record<string, () => Content> = {
  "zip bomb.xlsx": bomb,
  "zip bomb that states a small size.xlsx": lyingBomb,
  "four million cells.xlsx": () => padded(`<row>${"<c><v>1</v></c>".repeat(1000)}</row>`.repeat(4000)),
  "cells in the last column.xlsx": () => workbook('<row><c r="XFD1"><v>1</v></c></row>'.repeat(100_000)),
  "endless text.xlsx": () => padded(`<row><c t="str"><v>${"a".repeat(50 * MB)}</v></c></row>`),
  "deep nesting.xlsx": () => workbook("<a>".repeat(1_000_000)),
  "one text in every cell.xlsx": () =>
    workbook('<row><c t="s"><v>0</v></c></row>'.repeat(100_000), {
      "xl/strings.xml": `<sst><si><t>${"a".repeat(30_000)}</t></si></sst>`,
    }),
  "ten million cells.csv": () => HEADER + "1,2,3,4,5\n".repeat(2_000_000),
  "stray quotes.csv": () => HEADER + '"a"b'.repeat(5_000_000),
};

const ORDINARY: Record<string, () => Promise<Content>> = {};
for (const size of [4800, 48_000]) {
  for (const format of ["csv", "xlsx"] as const) {
    ORDINARY[`cloud-balancing ${size}.${format}`] = async () => {
      const example = await findExample("cloud-balancing").load();
      return writeTables(example, example.generate(size, 1), format, "both");
    };
  }
}

async function readOne(path: string): Promise<void> {
  const started = performance.now();
  let refusal: string | undefined;
  try {
    await openFiles([await decodeAny(path, readFileSync(path))]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refusal = error.message.slice(path.length).replace(/^[:,] /, "");
  }
  const [milliseconds, megabytes] = [performance.now() - started, process.resourceUsage().maxRSS / 1024];
  console.log(JSON.stringify({ milliseconds, megabytes, refusal }));
}

/** Another process makes the file, since a child's peak memory starts at its parent's. */
function measure(folder: string, name: string, refused: boolean): void {
  const path = join(folder, name);
  execFileSync(process.execPath, [process.argv[1], "--write", path]);
  const output = execFileSync(process.execPath, ["--max-old-space-size=256", process.argv[1], "--read", path]);
  const { milliseconds, megabytes, refusal } = JSON.parse(String(output));
  const figures = [
    `${Math.ceil(statSync(path).size / 1024)} kB`,
    `${milliseconds.toFixed(0)} ms`,
    `${megabytes.toFixed(0)} MB`,
  ];
  console.log(`| ${[name, ...figures, refusal ?? "Read"].join(" | ")} |`);
  if (refused !== Boolean(refusal)) process.exitCode = 1;
}

function measureAll(): void {
  const folder = mkdtempSync(join(tmpdir(), "plansmith-tables-"));
  try {
    console.log("| File | Size | Time | Peak memory of the process | Outcome |\n|---|---|---|---|---|");
    for (const name in HOSTILE) measure(folder, name, true);
    for (const name in ORDINARY) measure(folder, name, false);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [mode, path] = process.argv.slice(2);
if (mode === "--read") await readOne(path);
else if (mode === "--write") writeFileSync(path, await { ...HOSTILE, ...ORDINARY }[basename(path)]());
else measureAll();
