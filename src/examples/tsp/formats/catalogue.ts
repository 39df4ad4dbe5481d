import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(
    "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/tsp/input",
    "The University of Waterloo's national TSP collection",
    [
      ["dj38", 38, 6656, ["dj38.tsp", "36797d4ba2a1f7a5036a53da28d0cf1624eb31a5cdfabd785bacc73537689ee5"]],
      ["lu980", 980, 11340, ["lu980.tsp", "5684a01d8723cdc1a9a399a9ea5bda483203658a4037c69152c35910003b69d3"]],
      ["gr9882", 9882, 300899, ["gr9882.tsp", "f53bedc46af763d380aceaf8c661b600bc569b38c07d72456bc6df4645a3b60e"]],
      ["ch71009", 71009, 4566506, ["ch71009.tsp", "abade36c9367578eb2cc82a027b8ea62e4ef6b66ff990328d762605d6408c6bf"]],
    ],
  ),
  ...entriesIn(
    "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/tsp/input",
    "The best tour saved with OptaPlanner 6",
    [["europe40", 40, 216469, ["europe40.tsp", "75613adbc9ad0c610af58e7bd56159101b113b8eb2d8716d43d05540053af695"]]],
  ),
  ...entriesIn(
    "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/tsp/input",
    "TSPLIB's optimal tours",
    [
      ["st70", 70, 675, ["st70.tsp", "a0278c7ada52fe14b7885d4a4a34a1582a9e4714a4a4b30c1a8388cf14950061"]],
      ["pcb442", 442, 50778, ["pcb442.tsp", "0f58bc2f1aa0023764ebc14b3b0dcb6e765ffe173963fdc1cb8443d969842b51"]],
    ],
  ),
  ...entriesIn(
    "rhgrant10/tsplib95/57e73472ac2bdf64562b0c1cafa058395591da0a/archives/problems/tsp",
    "TSPLIB's optimal tours",
    [
      ["ulysses22", 22, 7013, ["ulysses22.tsp", "5d78d3131b51d4130c28495ecc558da9208fbb9a8f4f7d38535421371ba79898"]],
      ["gr24", 24, 1272, ["gr24.tsp", "7fcf61204842785f06c58e7098a3e1eb2786831179e115645083ce500c065779"]],
      ["bayg29", 29, 1610, ["bayg29.tsp", "6b6a501a2a4933e9b6614f905b79e1d3f9e5093a56ef0d3deaf8fbf440a17a3b"]],
      ["bays29", 29, 2020, ["bays29.tsp", "385c381b3bf28ed9f1065cb1672d02d1909b0eb66eab111d7c9887f9a796dc8f"]],
      ["att48", 48, 10628, ["att48.tsp", "7a7b04423c4463e873ec5d1f0592ad4a5cba168018e3f4edfd7f7e541fde03ac"]],
      ["si175", 175, 21407, ["si175.tsp", "f1c43203b7afa7cac97c67dce9f73b543cc622dbb36b91d0edfa6e5393c4e565"]],
      ["gr666", 666, 294358, ["gr666.tsp", "9d34da64cbbf6de6e3488b8cd9aa8cc05672fcf78d97a23ac31ee2cec531e6cb"]],
      ["dsj1000", 1000, 18660188, ["dsj1000.tsp", "6fdad6e74c25ed4a4756a561ba941c1c8e7fd77c4a3d0903ed788ec2d4095f61"]],
      ["pr1002", 1002, 259045, ["pr1002.tsp", "2211b491e3b8c6ad087d58ead2a8480f9b1bb006fc4b9a245fc594cedd2ee8a7"]],
      ["pr2392", 2392, 378032, ["pr2392.tsp", "f08186bb906df499bcd6e86455afca29da0d83375e10ed6001872ad6e06334f1"]],
    ],
  ),
];
