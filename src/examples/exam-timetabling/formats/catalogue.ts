import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

const FOLDER =
  "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/examination/input";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(FOLDER, "OptHub, University of Udine", [
    [
      "exam_comp_set1",
      607,
      3085,
      ["exam_comp_set1.exam", "f1bbadd751c94800b9f607e768d701eed9a48de03879ef862edb57bc0fdbadf3"],
    ],
    [
      "exam_comp_set2",
      870,
      380,
      ["exam_comp_set2.exam", "4f7d0addce4114038ec08b354d601f1e00fadb0de23f083d34d52d0fa483c1ee"],
    ],
    [
      "exam_comp_set3",
      934,
      7041,
      ["exam_comp_set3.exam", "3787636b97ca3b4912601e7a400e451ba6b5dbdad416a6a75a410684bace7b99"],
    ],
    [
      "exam_comp_set4",
      273,
      10448,
      ["exam_comp_set4.exam", "269b5b7bb8a2420a0d20779e859002c1e2351a76d1727af7f19d50538fcf23ec"],
    ],
    [
      "exam_comp_set5",
      1018,
      2327,
      ["exam_comp_set5.exam", "32729acc5a05156cb43309f50a99c1b9f093970ca9bafefb32d03c1b93bb0553"],
    ],
    [
      "exam_comp_set6",
      242,
      25120,
      ["exam_comp_set6.exam", "18e2c91df3b49213bff247f4f08ee14e290eb8b66d5f249e6e233e8916845644"],
    ],
    [
      "exam_comp_set7",
      1096,
      3225,
      ["exam_comp_set7.exam", "87ae67de13779608a1f6fd92bd054180e87121248cc2d775d77e3c78dbcb02e8"],
    ],
  ]),
  ...entriesIn(FOLDER, "Bykov and Petrovic (2013)", [
    [
      "exam_comp_set8",
      598,
      6944,
      ["exam_comp_set8.exam", "db11fbfe47d077429f7a20320b072ba6e4bc69b1fb3f329d05a94202bea89daf"],
    ],
  ]),
];
