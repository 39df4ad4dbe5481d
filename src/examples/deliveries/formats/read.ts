import { hasLine, looksLikeJson, type Notify, type Source } from "../../../formats/source.ts";
import type { Day, Input } from "../tables.ts";
import { readLiLim } from "./li-lim.ts";
import { readSolution } from "./solution.ts";
import { readVroom, readVroomRoutes } from "./vroom-read.ts";
import { readVrplib } from "./vrplib.ts";

export function readProblem([source]: readonly Source[], notify?: Notify): Input {
  if (looksLikeJson(source)) return readVroom(source, notify);
  return hasLine(source.text, /(\w+_SECTION|(NAME|TYPE|DIMENSION)[^\S\n]*:)/) ? readVrplib(source) : readLiLim(source);
}

export const readPlan = <Problem extends Day>(problem: Problem, source: Source): Problem =>
  looksLikeJson(source) ? readVroomRoutes(problem, source) : readSolution(problem, source);
