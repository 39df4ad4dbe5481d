import type { StopConfig } from "../../engine/index.ts";
import { keysOf } from "../../formats/value.ts";
import type { Xml } from "../../formats/xml.ts";
import { Block, keyword } from "./block.ts";
import type { Reading } from "./reading.ts";

const MILLISECONDS = {
  maximumTimeMillisSpend: 1,
  maximumSecondsSpend: 1000,
  maximumMinutesSpend: 60_000,
  maximumHoursSpend: 3_600_000,
} as const;

const TAGS = [
  ...keysOf(MILLISECONDS),
  "scoreAttained",
  "maximumStepCount",
  "maximumUnimprovedStepCount",
  "terminationCompositionStyle",
  "termination",
] as const;

/** Reads a `<termination>`. Undefined when it sets no limit. */
export function readStop(layers: readonly Xml[], reading: Reading): StopConfig | undefined {
  if (layers.length === 0) return undefined;
  const block = new Block(layers, TAGS);
  const xml = layers[layers.length - 1];
  const score = block.value("scoreAttained");
  const limits = reading.part(xml, {
    seconds: readSeconds(block),
    score: score && reading.score(score),
    steps: block.value("maximumStepCount")?.integer(0, Number.MAX_SAFE_INTEGER),
    unimprovedSteps: block.value("maximumUnimprovedStepCount")?.integer(1, Number.MAX_SAFE_INTEGER),
  });
  const inner = block.elements("termination").flatMap((child) => readStop([child], reading) ?? []);
  const rules = [...Object.entries(limits).map(([name, limit]) => ({ [name]: limit })), ...inner];
  const style = block.value("terminationCompositionStyle");
  const waitsForAll = style !== undefined && keyword(style, { AND: true, OR: false });
  if (rules.length === 0) return undefined;
  return reading.part(xml, waitsForAll ? { all: rules } : { ...limits, any: inner });
}

/** Times in several units add up. */
function readSeconds(block: Block<(typeof TAGS)[number]>): number | undefined {
  let total = 0;
  let last: Xml | undefined;
  for (const tag of keysOf(MILLISECONDS)) {
    const time = block.value(tag);
    total += (time?.number(0, Number.MAX_SAFE_INTEGER) ?? 0) * MILLISECONDS[tag];
    last = time ?? last;
  }
  if (last && total === 0) throw last.mismatch("above 0");
  return last && total / 1000;
}
