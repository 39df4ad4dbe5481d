import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

const entries = [
  ...entriesIn("PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/HFVRP", "PyVRP's instances", [
    [
      "X110-HD",
      109,
      1_585_934_293,
      ["X110-HD.vrp", "83614c9c933562dbf6e1e749f0526927fd362e2852f3f3bc79f2811d9a73b2d8"],
    ],
    [
      "X148-HVRP",
      147,
      8_028_527_330,
      ["X148-HVRP.vrp", "d3b0037f80bfba23c31782dd554269f9933c13d08b6e4e33e89ed6e844248dfe"],
    ],
    [
      "X209-FSMFD",
      208,
      4_140_966_000,
      ["X209-FSMFD.vrp", "9804aa0069ba40d7e039bcd48980cae01ffe15c9b99ac03c2c1b61a9555873dc"],
    ],
    [
      "X513-HVRP",
      512,
      4_127_804_801,
      ["X513-HVRP.vrp", "1e97842ec8b6d38ed20899037b8c1234f1f563bf67bee06daf5d492fb644a8ab"],
    ],
  ]),
  ...entriesIn("PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/MDVRPTW", "PyVRP's instances", [
    ["md-PR11A", 360, 6_655_548, ["PR11A.vrp", "1281263d625380305918ef37f72f7f6a309ad001c487333ba4ed27848334cbfa"]],
    ["md-PR12B", 480, 6_004_834, ["PR12B.vrp", "fc19ca8d9acb18a3cca49b4516fc7198d7f13a6bb52ceab15447e26e0e297f46"]],
  ]),
  ...entriesIn("PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/SDVRPTW", "PyVRP's instances", [
    ["sd-PR01", 48, 1_655_420, ["PR01.vrp", "97cd07a59fb034ff40c4115b97ae8f949357ae6b80abb02dd7d81984c7375f55"]],
    ["sd-PR04", 192, 4_427_251, ["PR04.vrp", "ed2fcb26ca738c9c4d917d73127679a360a4444c3e4f3b047f5c0c27e03ce5e8"]],
    ["sd-PR11A", 360, 9_807_697, ["PR11A.vrp", "8509a4330fba4925bddba12ca8ef3d80e0288527e4339711f3ad4d1f0e690d3d"]],
  ]),
  ...entriesIn("PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/PCVRPTW", "PyVRP's instances", [
    ["pc-R1_10_1", 1000, 262_705, ["R1_10_1.vrp", "f10228a30cfd3d36c5faef8782fe8a424667e24539dfa2ea0ebf7ba3b803924e"]],
  ]),
  ...entriesIn("zhu-he/pdptw-data/483aa41ac3a1874e43cfbb17379bb94df4702315/100", "SINTEF's best known solutions", [
    ["lr101", 106, 1_901_650_798, ["lr101.txt", "2273f429e91d8a882a504fe818f4a35adaae1c1d33c406f4decc700f74f2828d"]],
    ["lr112", 106, 901_003_766, ["lr112.txt", "01f5f1dd8c2128b5ec978af1a600bb9d4c1204da90f75f400eb287acd30661f9"]],
    ["lrc201", 102, 401_406_937, ["lrc201.txt", "63d31ea3c5f1ad30ec6f9a3486f831608322a745960ffd86dce5026b23114499"]],
  ]),
  ...entriesIn("zhu-he/pdptw-data/483aa41ac3a1874e43cfbb17379bb94df4702315/200", "SINTEF's best known solutions", [
    [
      "lr1_2_1",
      210,
      2_004_819_129,
      ["lr1_2_1.txt", "d160f84ac28688746635b1bec1a2e7a7451cf1100f6d8ba73dd9fdb724edf951"],
    ],
    [
      "lc1_2_4",
      210,
      1_702_693_401,
      ["lc1_2_4.txt", "ec1727323e8950d10bdb9a4214dd9e0d207436e2506e5acb2b0b2df78e5751b0"],
    ],
  ]),
  ...entriesIn("zhu-he/pdptw-data/483aa41ac3a1874e43cfbb17379bb94df4702315/400", "SINTEF's best known solutions", [
    [
      "lr1_4_1",
      416,
      4_010_639_748,
      ["lr1_4_1.txt", "3b9bf7b068ca6047a62a7a50bbe9e4d49b932152f090335dada27945dbe55d1b"],
    ],
  ]),
];

/** Two families have files of one name, so each file is called after its entry. */
export const catalogue: readonly CatalogueEntry[] = entries.map((entry) => ({
  ...entry,
  files: entry.files.map((file) => ({ ...file, name: file.name.replace(/^[^.]*/, entry.name) })),
}));
