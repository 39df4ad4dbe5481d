import { isSolverXml } from "../files/recognise.ts";
import { InputError } from "../formats/input-error.ts";
import { checkSettingsSize } from "../formats/limits.ts";
import type { Source } from "../formats/source.ts";
import type { Benchmark } from "./definition.ts";
import { readJsonBenchmark } from "./read-json.ts";
import { readXmlBenchmark } from "./read-xml.ts";

/** Reads a benchmark's configuration, as JSON or as Drools Planner's XML. */
export function readBenchmark(source: Source): Benchmark {
  checkSettingsSize(source);
  const place = { file: source.name, line: 1 };
  if (!/\S/.test(source.text)) throw new InputError("The file is empty.", place);
  if (!/^\s*</.test(source.text)) return readJsonBenchmark(source);
  if (/<#(list|macro|if|assign)\b/.test(source.text)) {
    throw new InputError('This is a FreeMarker template. Write its lists as a "matrix" in a JSON benchmark.', place);
  }
  if (isSolverXml(source) && !source.text.includes("<plannerBenchmark")) {
    throw new InputError("These are one solver's settings, not a benchmark. Give them to solve --config.", place);
  }
  return readXmlBenchmark(source);
}
