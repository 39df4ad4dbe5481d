import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = entriesIn(
  "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/manners2009/input",
  "a seating that breaks no rule",
  [
    ["geoffrey1", 144, 0, ["geoffrey1.txt", "f6a89d87ea35491c5dd5f7da5d1ace6c9c751ece0443551738fb574d7c15efc8"]],
    [
      "james1WithGenderChange",
      144,
      0,
      ["james1WithGenderChange.txt", "f2b4a11aed08df57b30acac2d2de5b0e40d263b0560613148cc9fc247a9519ce"],
    ],
  ],
);
