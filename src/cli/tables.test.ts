import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Sandbox } from "../test-support/command.ts";

const sandbox = new Sandbox();
const words = (line: string): string[] => line.split(" ");

test("a table of places becomes a workbook, whose plan is written and read as tables", async () => {
  writeFileSync(
    sandbox.path("stops.csv"),
    "Name;Lat;Lon;Demand;Capacity;Phone\nHub;50,8;4,3;0;5\nA;50,9;4,3;3\nB;50,8;4,4;3\n",
  );
  const exported = await sandbox.run(...words("export vehicle-routing stops.csv --out stops.XLSX"));
  expect([exported.code, exported.stderr]).toEqual([
    0,
    expect.stringContaining('notice: stops.csv: The column "Phone"'),
  ]);
  const { score } = await sandbox.json(...words("solve vehicle-routing stops.XLSX --moves 50 --out plan.csv"));
  expect(readFileSync(sandbox.path("plan.csv"), "utf8")).toMatch(/^Vehicle,Stop number,Customer,.*\r\n\d,1,[AB],3,/);
  await sandbox.json(...words("solve vehicle-routing stops.XLSX --start plan.csv --moves 0 --out plan.xlsx"));
  expect(await sandbox.json(...words("score vehicle-routing stops.XLSX --solution plan.xlsx"))).toMatchObject({
    score,
  });
});
