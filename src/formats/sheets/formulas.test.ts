import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openFiles } from "../../files/open.ts";
import { decodeAny } from "../decode.ts";

const RECALCULATE = '<calcPr fullCalcOnLoad="1"/>';

/** Two places, whose X cells are given. */
async function open(cells, settings = "") {
  const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
  const rows = [
    ["Name", "X", "Y"].map(text).join(""),
    ...cells.map((x, at) => `${text(`P${at}`)}${x}<c><v>${at}</v></c>`),
  ];
  const parts = {
    "xl/workbook.xml": `<workbook><sheets><sheet name="Stops" id="s"/></sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="s" Target="s.xml"/></Relationships>',
    "xl/s.xml": `<worksheet><sheetData>${rows.map((row) => `<row>${row}</row>`).join("")}</sheetData></worksheet>`,
  };
  const bytes = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
  return openFiles([await decodeAny("a.xlsx", bytes)]);
}

const PLAIN = "<c><v>0</v></c>";
const result = (value) => `<c><f>A1*2</f><v>${value}</v></c>`;

test.each([
  ["zeros and a request to calculate", result(0), RECALCULATE],
  ["no result", "<c><f>A1*2</f></c>", ""],
  ["an empty result", result(""), ""],
  ["no result of the type text", '<c t="str"><f>A1*2</f></c>', ""],
])("a formula with %s is refused", async (_, cell, settings) => {
  await expect(open([PLAIN, cell], settings)).rejects.toThrow("cell B3: This formula was saved without its result.");
});

test.each([
  ["in a workbook that asks to be calculated", [result(8), result(0)], RECALCULATE],
  ["where no formula has any other", [PLAIN, result(0)], ""],
])("a result of 0 %s is pointed out", async (_, cells, settings) => {
  expect((await open(cells, settings)).notices).toEqual([
    expect.stringMatching(/cell B3: .* never have been calculated/),
  ]);
});

test.each([
  [[result(8), result(0)], "", [8, 0]],
  [[PLAIN, result(8)], RECALCULATE, [0, 8]],
])("saved results are read without a word (%#)", async (cells, settings, x) => {
  const { problem, notices } = await open(cells, settings);
  expect([[...problem.distances.x], notices]).toEqual([x, []]);
});
