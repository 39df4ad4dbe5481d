import type { Xml } from "../../formats/xml.ts";
import { Block, className } from "./block.ts";
import type { Reading } from "./reading.ts";

const SIZES = ["parabolicDistributionSizeMaximum", "linearDistributionSizeMaximum", "blockDistributionSizeMaximum"];
const SHAPES = [
  ...["blockDistributionSizeMinimum", "blockDistributionSizeRatio", "blockDistributionUniformDistributionProbability"],
  ...["betaDistributionAlpha", "betaDistributionBeta"],
];
const TAGS = [
  ...["originEntitySelector", "originValueSelector", "originSubListSelector"],
  ...["nearbyDistanceMeterClass", "nearbySelectionDistributionType", ...SIZES, ...SHAPES],
];

/** As in the configurations that come with OptaPlanner. */
const USUAL_SIZE = 40;

/** A move's `nearby`, from a `<nearbySelection>` on any of the selectors inside the move's own. */
export function readNearby(selector: Xml, reading: Reading): number | undefined {
  const inside = (xml: Xml): Xml[] => (xml.tag === "nearbySelection" ? [xml] : xml.children().flatMap(inside));
  const [xml, second] = inside(selector);
  if (second) throw second.error("A move takes one <nearbySelection> here. Keep one.");
  if (!xml) return undefined;
  const block = new Block([xml], TAGS);
  reading.ignore(block.elements(...SHAPES));
  const meter = block.value("nearbyDistanceMeterClass");
  const notRun = meter ? `${className(meter)} is not run. ` : "";
  reading.notice(xml, `${notRun}Nearby selection goes by the example's own distances, and draws in its own way.`);
  return block.value(...SIZES)?.count(1) ?? USUAL_SIZE;
}
