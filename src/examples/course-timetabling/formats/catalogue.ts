import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(
    "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/curriculumcourse/input",
    "Ceschia, Di Gaspero and Schaerf (2023)",
    [
      ["comp01", 160, 5, ["comp01.ctt", "4b50e0777c3f09d60e4265d72857ce82cfa2a4de4faff344ebdfe66d783ef0ba"]],
      ["comp02", 283, 24, ["comp02.ctt", "08030874e0fb191498d7c8dfdce8aeaab9037e40e9b9c8f190cc95d468c3df43"]],
      ["comp03", 251, 64, ["comp03.ctt", "3b4cb1e7affdb5340be402001821c9fce050ad2b7d90e80e434aa04992dc9559"]],
      ["comp04", 286, 35, ["comp04.ctt", "15230ad653ad40d4b6afd4869c966308db01ca81436f3de57b69cc1c812b2b78"]],
      ["comp05", 152, 284, ["comp05.ctt", "01aba3044ca55ff049774c57f468e72cacedd2067890ef062f79f408514f7de1"]],
      ["comp06", 361, 27, ["comp06.ctt", "6cc5a37b72fd24b22bbc62323299b9cf888f1b7472f2e126298b5e997f017727"]],
      ["comp07", 434, 6, ["comp07.ctt", "f2d6f2e71a64265fb39f3bc6e0cc64824cc3e2c61ca86dd9bd5d372db63d8776"]],
      ["comp08", 324, 37, ["comp08.ctt", "85ad0702b60b29df4a306c62f2e9b330ee48679f45d8212d3bdef14744daa1e5"]],
      ["comp09", 279, 96, ["comp09.ctt", "8cc04847bfbbb3370aaeab806a4e4b87ceeb58dda7007d5aa57e9825389b7ea1"]],
      ["comp10", 370, 4, ["comp10.ctt", "c58f3077654f58c49714cbe6ede5793ddc25c46e0357162e73c26152cefc86f8"]],
      ["comp11", 162, 0, ["comp11.ctt", "ff1f4d56a494f59e6733770558bf0fd2ea4cf4de8df6c780c0a637fa333455d2"]],
      ["comp12", 218, 294, ["comp12.ctt", "051771eb6eb4861553c2b6140013010392d44e409c0695b59271f13900ffb211"]],
      ["comp13", 308, 59, ["comp13.ctt", "a32bfff48fd0deced4aa380baaa855f4974d06630abaed23790597f16e751de3"]],
      ["comp14", 275, 51, ["comp14.ctt", "4a831ed04ae6e84e93eb36719d073063dc70585fc2744e5341f1cad55ea8fbe0"]],
    ],
  ),
  ...entriesIn(
    "potassco/teaspoon/bf332c166b7019ea923559071928dc321e1559f4/bench/ITC-2007_ectt",
    "Ceschia, Di Gaspero and Schaerf (2023)",
    [
      ["comp01-ectt", 160, 5, ["comp01.ectt", "fb5101c01bf3d2b0de3ac634cab9c087bd23f43f39f0c543aea94840ba144868"]],
      ["comp05-ectt", 152, 284, ["comp05.ectt", "85de4e8e3e52c210e1163f7d66c8fdc22dc6106120c2835e1f3b218f0262b0eb"]],
    ],
  ),
  ...entriesIn(
    "potassco/teaspoon/bf332c166b7019ea923559071928dc321e1559f4/bench/Test_ectt",
    "No penalty can be lower",
    [["toy-ectt", 16, 0, ["toy.ectt", "19a57770e677f25bf2b263de7a14cc9f183c81b202409ae0b8734ef1a48460fe"]]],
  ),
];
