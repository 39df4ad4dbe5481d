import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(
    "apache/incubator-kie-optaplanner/741992b410cbd03b9b7db79f575f13b9ec6becd0/optaplanner-examples/data/nqueens/unsolved",
    "Every board from 4 queens up has a solution",
    [
      ["4queens", 4, 0, ["4queens.json", "7ef7c738c6ff80a93380134c62fbec84b10c2d01eceee43803b5d2b8f2276052"]],
      ["8queens", 8, 0, ["8queens.json", "d9fa34cd937fe28e643ed87c28463afb76da332e3419c5c056ec8c384991ff0a"]],
      ["16queens", 16, 0, ["16queens.json", "74e8d1c3a88fa8ea7f737e724a796cb8d4b38b25b5cb6d57e8a21cf09734a24e"]],
      ["32queens", 32, 0, ["32queens.json", "174dfbe071b273442d5545b2ffcbca22fee4f562933c64995664641c0dc43752"]],
      ["64queens", 64, 0, ["64queens.json", "6541c225eac9c1d14a53124e82d68549b5b29498bf73483523d7a56f0a0d5f9f"]],
      ["256queens", 256, 0, ["256queens.json", "3e74d7850f1a24d4294be21842b8d78966e33a437e47cb5fd1dbb6eebca78084"]],
    ],
  ),
];
