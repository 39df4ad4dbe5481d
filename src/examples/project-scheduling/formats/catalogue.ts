import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

const OPTALCP = "ScheduleOpt/optalcp-benchmarks/adcef15768749259db68e57b2744632848c70aa0/benchmarks";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(`${OPTALCP}/rcpsp/data/j30`, "OptalCP and CP Optimizer, in ScheduleOpt's results", [
    ["j3013_1", 32, 58, ["j3013_1.sm", "0cfd6dd7b290c34efcb4e29522639594ec76fb406155cc5192f33325365ebcc0"]],
  ]),
  ...entriesIn(`${OPTALCP}/rcpsp/data/j60`, "OptalCP and CP Optimizer, in ScheduleOpt's results", [
    ["j6013_1", 62, 112, ["j6013_1.sm", "0edf7e2d54587fd47d35b238d9429625d84ceff69a680243e6fae81573599e45"]],
    ["j6029_1", 62, 104, ["j6029_1.sm", "2c08c84a88a6f6aa623f0d7ca3dea7d67de9b884d2b173ea0e5ebace85052bd8"]],
  ]),
  ...entriesIn(`${OPTALCP}/rcpsp/data/j90`, "PSPLIB", [
    ["j9013_1", 92, 138, ["j9013_1.sm", "f0de8f0027d02669695aaa19ff545266d780d73131bfe0a241ee9d4dc8b30b54"]],
    ["j9045_1", 92, 146, ["j9045_1.sm", "e0cd662225fe6aaef228c9f72e8a2c480c3205019003f3253c686112510218c7"]],
  ]),
  ...entriesIn(`${OPTALCP}/rcpsp/data/j120`, "OptalCP and CP Optimizer, in ScheduleOpt's results", [
    ["j1201_1", 122, 105, ["j1201_1.sm", "c84134810e4eda1a594b7443ceadbc6fb42b83293230e4718f48a74a166f39be"]],
    ["j12016_1", 122, 200, ["j12016_1.sm", "f4afbd8c38a0da92a52d488559d944baac6295389d8b0df09837822aeec83f00"]],
    ["j12031_1", 122, 200, ["j12031_1.sm", "82edfe2c8f418b317de8e3ab83faf2937655cafd12fd0ee50ea2d6e337f4b3ed"]],
  ]),
  ...entriesIn(`${OPTALCP}/mmrcpsp/data/PSPLIB`, "Coelho and Vanhoucke 2011", [
    ["j3013_1mm", 32, 37, ["j3013_1.mm", "1abca192cceb5b7b4f95c5af61ad92749dcd8d8acc976b6ce5b535500d599e73"]],
    ["j3037_1mm", 32, 54, ["j3037_1.mm", "ff1667de01c559acea4dcefd5327f1973a1b7f962f3a7f4975c971af37f5a3ef"]],
    ["j3045_1mm", 32, 40, ["j3045_1.mm", "8275ff540b25c4c07e88af91d8d9820ee41ff8c5f04b59604922a731b622705d"]],
  ]),
];
