import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(
    "apache/incubator-kie-optaplanner/741992b410cbd03b9b7db79f575f13b9ec6becd0/optaplanner-examples/data/cloudbalancing/unsolved",
    "OptaPlanner's benchmark report, August 2013",
    [
      [
        "2computers-6processes",
        6,
        undefined,
        ["2computers-6processes.json", "96821786e49b9f0f9305b0a2405fb45dd8c47484372129f35e932af296aae784"],
      ],
      [
        "3computers-9processes",
        9,
        undefined,
        ["3computers-9processes.json", "88274290a1df0b97b898910f038156ab93afc141f90d05a0eb154adeeea20c24"],
      ],
      [
        "4computers-12processes",
        12,
        undefined,
        ["4computers-12processes.json", "a652fb34abe1967a3c11df978144584a91566e185af94e8124c1fd86c9211939"],
      ],
      [
        "100computers-300processes",
        300,
        112400,
        ["100computers-300processes.json", "c37ec5cf89d4f8d09ba54b8bc11fa15e49331864e427e00e3594358f1dda015d"],
      ],
      [
        "200computers-600processes",
        600,
        196350,
        ["200computers-600processes.json", "d9f70f5d8321d4f3edba841151815c726df7213f80b3119e6f6e4090b0a829e9"],
      ],
      [
        "400computers-1200processes",
        1200,
        441870,
        ["400computers-1200processes.json", "0ea1190a43d6cc711cfca9b6335d245bc0ad20a11e5394db9285d9fe5e80f5ea"],
      ],
      [
        "800computers-2400processes",
        2400,
        915260,
        ["800computers-2400processes.json", "d80d857507aa1b681d3968abaa5a9cbee6a59b385930eecbdc712a8e3930ec89"],
      ],
      [
        "1600computers-4800processes",
        4800,
        undefined,
        ["1600computers-4800processes.json", "f866e68b53798f6f9204dc4b171e5b7a0525497aed407dd9bf900d1c1e1759cd"],
      ],
    ],
  ),
];
