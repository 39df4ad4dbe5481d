import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = entriesIn(
  "wssuite/NurseScheduler/aef751362239e9ade6448f3731a625c29c9a9f0f/datasets/nrp",
  "schedulingbenchmarks.org, as quoted second-hand",
  [
    ["Instance1", 8, 607, ["Instance1.txt", "f982418dfd05e44e3738656d2da18e751bf9b7741d36d299dd394d79c275af64"]],
    ["Instance2", 14, 828, ["Instance2.txt", "66f4ceb916ade9edd93eade3e858fb9e7c5586aa47be4696309a680c9f159a29"]],
    ["Instance3", 20, 1001, ["Instance3.txt", "dba847106a84a6f9dfeb282278c3668fb681c52cb353b0ebfde5195eb9e98286"]],
    ["Instance4", 10, 1716, ["Instance4.txt", "927967253110a0a5d48c22f51d45abd6efae0be581bdd875a2f898465f6e032c"]],
    ["Instance6", 18, 1950, ["Instance6.txt", "e5306a18994a8375d13849cb4d5e1ffae86990c8beccfffe80d36998dc219986"]],
    ["Instance7", 20, 1056, ["Instance7.txt", "7cc2c667d8770b14dfdb6190cf385c91168114873b7cb1b78ab9836cc21f838d"]],
    ["Instance8", 30, 1300, ["Instance8.txt", "99360417e9036c8a3d2dc82cb2ca20ad97201d89392702a6d12deb313b7344e8"]],
    ["Instance10", 40, 4631, ["Instance10.txt", "d3567bb21792e9a3a554a9e1572975ccbbf02961326bef90e9b865a732bad50e"]],
    ["Instance12", 60, 4040, ["Instance12.txt", "127baafc8c4542d72b96815cb663ca79a4ee49234bc2d83024e61676285628d9"]],
    ["Instance13", 120, 1348, ["Instance13.txt", "d5784888aefd7f39a113caa1f77ef5afb2b45008007c1bc96ff8aa752c0046bd"]],
    ["Instance15", 45, 3828, ["Instance15.txt", "e226046b038aca53031df6fb86d22a3b429f4a9f1b637136fedf45b18ff4bf05"]],
    ["Instance16", 20, 3225, ["Instance16.txt", "b279838724ee027172fc8dbeb4426a361d07a2dcdc0d62dd799215a37cc71748"]],
    ["Instance19", 40, 3149, ["Instance19.txt", "91068e71ca63b911247b84137372aac9364cb8079fec9b0731975f8a9401bd24"]],
    ["Instance20", 50, 4769, ["Instance20.txt", "4941fdf516318b76eb64429083726ed0a0df71bbd358a57cde96766c18f689e7"]],
    ["Instance22", 50, 30241, ["Instance22.txt", "cbac3517d4a2a8db447e3e1f59751e62c0863513b33522b19360d720915db763"]],
    ["Instance24", 150, 40439, ["Instance24.txt", "6cbe59d4416b24eb8434e3acb4a420b046666644a785cdc897ac334b6546bd67"]],
  ],
);
