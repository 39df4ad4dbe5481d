import { strToU8, zipSync } from "fflate";

const RELATIONS = [
  '<Relationship Id="a" Type="x/worksheet" Target="/xl/one.xml"/>',
  '<Relationship Id="b" Type="x/styles" Target="styles.xml"/>',
  '<Relationship Id="c" Type="x/sharedStrings" Target="strings.xml"/>',
];

/** A workbook as other programs write it: one sheet, with these rows of XML. Style 1 is a date. */
export function workbook(rows: string, parts: Record<string, string | Uint8Array> = {}, settings = ""): Uint8Array {
  const all: typeof parts = {
    "xl/workbook.xml": `<workbook>${settings}<sheets><sheet name="Ours" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${RELATIONS.join("")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    "xl/one.xml": `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    ...parts,
  };
  const members = Object.entries(all).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(members), { level: 1 });
}
