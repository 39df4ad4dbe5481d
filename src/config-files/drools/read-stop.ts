import type { StopConfig } from "../../engine/index.ts";
import { keysOf } from "../../formats/value.ts";
import type { Xml } from "../../formats/xml.ts";
import { Block, isTrue, keyword } from "./block.ts";
import type { Reading } from "./reading.ts";

/** The elements that add up to one time, each with its milliseconds. The first is a duration as in ISO 8601. */
type Times = readonly [duration: string, units: Readonly<Record<string, number>>];

const unitsOf = (tag: (unit: string) => string): Record<string, number> => ({
  [tag("Milliseconds")]: 1,
  [tag("Seconds")]: 1000,
  [tag("Minutes")]: 60_000,
  [tag("Hours")]: 3_600_000,
  [tag("Days")]: 86_400_000,
});

const SPENT: Times = [
  "spentLimit",
  {
    maximumTimeMillisSpend: 1,
    maximumSecondsSpend: 1000,
    maximumMinutesSpend: 60_000,
    maximumHoursSpend: 3_600_000,
    daysSpentLimit: 86_400_000,
  },
];
const UNIMPROVED: Times = ["unimprovedSpentLimit", unitsOf((unit) => `unimproved${unit}SpentLimit`)];
const WINDOW: Times = ["slidingWindowDuration", unitsOf((unit) => `slidingWindow${unit}`)];

const tagsOf = ([duration, units]: Times): string[] => [...keysOf(units), duration];

const TAGS = [
  ...tagsOf(SPENT),
  ...tagsOf(UNIMPROVED),
  ...["scoreAttained", "bestScoreFeasible", "maximumStepCount", "maximumUnimprovedStepCount"],
  ...[
    "moveCountLimit",
    "scoreCalculationCountLimit",
    "diminishedReturns",
    "terminationCompositionStyle",
    "termination",
  ],
];

/** Reads a `<termination>`. Undefined when it sets no limit. */
export function readStop(layers: readonly Xml[], reading: Reading): StopConfig | undefined {
  if (layers.length === 0) return undefined;
  const block = new Block(layers, TAGS);
  const xml = layers[layers.length - 1];
  const score = block.value("scoreAttained");
  const anyFeasible = /^0hard(\/\*medium)?\/\*soft$/.test(score?.text() ?? "");
  const feasible = block.value("bestScoreFeasible");
  const limits = reading.part(xml, {
    seconds: readSeconds(block, SPENT),
    unimprovedSeconds: readSeconds(block, UNIMPROVED),
    score: score && !anyFeasible ? reading.score(score) : undefined,
    feasible: anyFeasible || (feasible && isTrue(feasible)) || undefined,
    moves: block.value("moveCountLimit", "scoreCalculationCountLimit")?.integer(),
    diminishingReturns: readDiminishing(block.inner("diminishedReturns")),
    steps: block.value("maximumStepCount")?.integer(),
    unimprovedSteps: block.value("maximumUnimprovedStepCount")?.integer(1),
  });
  const inner = block.elements("termination").flatMap((child) => readStop([child], reading) ?? []);
  const rules = [...Object.entries(limits).map(([name, limit]) => ({ [name]: limit })), ...inner];
  const style = block.value("terminationCompositionStyle");
  const waitsForAll = style !== undefined && keyword(style, { AND: true, OR: false });
  if (rules.length === 0) return undefined;
  return reading.part(xml, waitsForAll ? { all: rules } : { ...limits, any: inner });
}

/** With Timefold's defaults. */
function readDiminishing(layers: readonly Xml[]): StopConfig["diminishingReturns"] {
  if (layers.length === 0) return undefined;
  const block = new Block(layers, [...tagsOf(WINDOW), "minimumImprovementRatio"]);
  return {
    seconds: readSeconds(block, WINDOW) ?? 30,
    ratio: block.value("minimumImprovementRatio")?.number(0, 1) ?? 0.0001,
  };
}

/** Times in several units add up. */
function readSeconds(block: Block, [duration, units]: Times): number | undefined {
  let last = block.value(duration);
  let total = last ? millisecondsIn(last) : 0;
  for (const [tag, milliseconds] of Object.entries(units)) {
    const time = block.value(tag);
    total += (time?.number(0) ?? 0) * milliseconds;
    last = time ?? last;
  }
  if (last && total === 0) throw last.mismatch("above 0");
  return last && total / 1000;
}

function millisecondsIn(duration: Xml): number {
  const parts = /^P(?:(\d{1,9})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)?$/i.exec(
    duration.text(),
  );
  if (!parts) throw duration.mismatch("a duration such as PT2M30S");
  const [days, hours, minutes, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  return 1000 * (seconds + 60 * (minutes + 60 * (hours + 24 * days)));
}
