import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

const FOLDER =
  "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/machinereassignment/input";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(FOLDER, "Best entry of the ROADEF/EURO 2012 qualifying round", [
    [
      "a1_1",
      100,
      44_306_501,
      ["model_a1_1.txt", "52dea68d80ea1e529bc5c51e4f6c09ef6d8211a3557ceceeb058bfff6f7459d5"],
      ["assignment_a1_1.txt", "da85d10336623e9bf4adb479e505ccad4921b80d2227ba9b0edce3ac782326ea"],
    ],
    [
      "a1_2",
      1000,
      777_532_896,
      ["model_a1_2.txt", "9eaedd1aa6464275cf0eee82cc93748f006a5c642e22ea3c9dda67c71f2425b7"],
      ["assignment_a1_2.txt", "371568eeb8376b564dd160c694a5b70ef0aa1d28177a7f4c6860d1f6c7c41aa5"],
    ],
    [
      "a1_3",
      1000,
      583_005_717,
      ["model_a1_3.txt", "c1d016d860bc51e4525e37484a7fa3a666d1e5f61b219bd38645e4f73ffd6f53"],
      ["assignment_a1_3.txt", "e479144d9f405b78de6bdbb26e51a0fa0e4133b3214744359c67bb41e8a09a33"],
    ],
    [
      "a1_5",
      1000,
      727_578_309,
      ["model_a1_5.txt", "fc45b8a5dd788cf749bb0672662ff9a3b5a3109b305012f68ee6235ca2aa5d71"],
      ["assignment_a1_5.txt", "105586f5d172c0a533160421b79b5e19a55ada3a911322fddfd8595aacd0a28d"],
    ],
  ]),
  ...entriesIn(FOLDER, "The solver of team J12, ROADEF/EURO 2012", [
    [
      "a1_4",
      1000,
      248_524_578,
      ["model_a1_4.txt", "30add81e7d35e8278b76c73a421da2f613239c2985a0371d73250b3580b98265"],
      ["assignment_a1_4.txt", "a37344ddf5842c25c435ea49c67af11425bbbe4edb062fc7253ec7cc04466ac0"],
    ],
  ]),
  ...entriesIn(FOLDER, "S. Gualandi (2012)", [
    [
      "a2_1",
      1000,
      196,
      ["model_a2_1.txt", "3ea1b5c1f9c525a05384708b979f1f7692c2a3bb0d2014797d26f4898b9c3048"],
      ["assignment_a2_1.txt", "0cdaa428f92123bd9d1ebf8681625a650699eba56d85a8ca707d42437b98cc47"],
    ],
  ]),
  ...entriesIn(FOLDER, "Team S41, winner of ROADEF/EURO 2012", [
    [
      "a2_2",
      1000,
      746_097_632,
      ["model_a2_2.txt", "2132bae5e781345c2b247ea5965932b57b285d43880fbc08d27cc55d2a3505a3"],
      ["assignment_a2_2.txt", "35a6293752f259abbf94700de15b1776435f1fdd826ec2c5808a45833862a826"],
    ],
    [
      "a2_3",
      1000,
      1_210_644_572,
      ["model_a2_3.txt", "254cc96eff34179e07c661a9de44ec7380732791069d18b96b75743489805867"],
      ["assignment_a2_3.txt", "bf9742763f635328f596d961e8d1bbd9bdcfaebab906d02f8c567611285df7ed"],
    ],
    [
      "a2_4",
      1000,
      1_680_615_349,
      ["model_a2_4.txt", "9efeb99e20432bbf3ed394ba1b9bd4cf21e02daa3e0358fe761cf843110bf395"],
      ["assignment_a2_4.txt", "ae22ff309dfa4e78c2e82219dc6927522c7d18425ebe252afe2e1d201ded52c6"],
    ],
    [
      "a2_5",
      1000,
      318_358_949,
      ["model_a2_5.txt", "4741abcc1a2ff34699850437ee3bd67f49c90ab27ac1cf51e15c2b85eaac61ca"],
      ["assignment_a2_5.txt", "be0e7a8923042121b4452ff806c0c62a6a009af2ecc62d338878136df3c24337"],
    ],
    [
      "b_1",
      5000,
      3_353_533_859,
      ["model_b_1.txt", "306ddc315c5070387b1606718fbf031518f16ad22d623cb76d1eb79ad3a681e6"],
      ["assignment_b_1.txt", "2c83fea37f3cb8250f48012f09cacd436744399ab0c1490221539c8dfe80effe"],
    ],
    [
      "b_2",
      5000,
      1_015_569_276,
      ["model_b_2.txt", "0deb4decdffe988ebea4d7dcd6cddd4f45bbd0729981593d15eb449a64c8891a"],
      ["assignment_b_2.txt", "b92f7c6a86a372970317aa8c23c732828f66bd130d4e606d11ebc6e242fec23f"],
    ],
    [
      "b_3",
      20000,
      157_091_678,
      ["model_b_3.txt", "e11f06e5559ca7b05cff4426f920556984a70a284283a7d2c101644902ee0d64"],
      ["assignment_b_3.txt", "66022c4c656b7317b130bf7a41ff0695b50b2ea614f7d8573baec62a0908f0d0"],
    ],
  ]),
  ...entriesIn(FOLDER, "Team J33, ROADEF/EURO 2012", [
    [
      "b_4",
      20000,
      4_677_890_968,
      ["model_b_4.txt", "fb2bb4d6df59fc51ae8c622f49fd93eb24118810f418271f4d7dfb6b63ff07f0"],
      ["assignment_b_4.txt", "f685a2aa2fec6224b9b294a7f7227e754558715dcf24d0c248d6cb312c7c64d2"],
    ],
    [
      "b_5",
      40000,
      922_988_809,
      ["model_b_5.txt", "be040409c5fd7b0ffd9121b5395b40e972b5cb43f359d1f6aa26dff12c414e88"],
      ["assignment_b_5.txt", "52fd65dde6f0d3fcc7256c745f6aed6fc5b930c0eb799aa06300c8469c99abb4"],
    ],
    [
      "b_6",
      40000,
      9_525_858_324,
      ["model_b_6.txt", "41e7fe1c06783e6292157c5abbcb16ec91aabb7020c35a7323dc80651c5bbd66"],
      ["assignment_b_6.txt", "7896a7a3fe6d6ca087a7b110924b6294f5ae4431973dcacaed2f7343090df63e"],
    ],
    [
      "b_8",
      50000,
      1_214_419_057,
      ["model_b_8.txt", "d51a4cc0ad76c598135007d499b853ce522d4e52ec0fd4a930d461df36c0c857"],
      ["assignment_b_8.txt", "81d39ed1a25659f10b3771a9a66fb17cdaeab16b539e077fab9e61e08cab4010"],
    ],
    [
      "b_9",
      50000,
      15_885_528_383,
      ["model_b_9.txt", "ad31efb387d96cebb125a9328ffb49277128d8e1d74f0f13a03976bdda667ff5"],
      ["assignment_b_9.txt", "89943c3297f31bff0ef72fe6eb0060d0a443920b3f74502e96b251bde6d09eed"],
    ],
  ]),
].sort((a, b) => (a.name < b.name ? -1 : 1));
