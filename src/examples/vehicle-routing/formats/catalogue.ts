import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

/** With time windows, distances are counted in these. */
const TENTHS = 10;

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(
    "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/vehiclerouting/input",
    "CVRPLIB's best solutions",
    [
      ["A-n32-k5", 31, 784, ["A-n32-k5.vrp", "399f17235579fc72cdca3c436ffa7bb05286520f82d054593728e7cfeb6441a4"]],
      ["A-n33-k5", 32, 661, ["A-n33-k5.vrp", "13a2e942210efddec3ec9828924292d13e5e6e927e0363170701d9b13bba236a"]],
      ["A-n33-k6", 32, 742, ["A-n33-k6.vrp", "b9d561aa2fdcd7a7376bc9bf60e1eef5a23a818a7ca1c52da4ac09c704ef79de"]],
      ["A-n34-k5", 33, 778, ["A-n34-k5.vrp", "71d100ed1e36ef554f0a22427a1efe907b1585b534aa939a942c6cd7a57c346a"]],
      ["A-n36-k5", 35, 799, ["A-n36-k5.vrp", "aeae6591ee5a8d66ee2cf4a5ac1282090c6cc9044ded015552d1f86d46681a11"]],
      ["A-n37-k5", 36, 669, ["A-n37-k5.vrp", "74a954f65ce08896d37dac0bfd2206489a60d8d2c5a63728abcdbfaf69d312c2"]],
      ["A-n37-k6", 36, 949, ["A-n37-k6.vrp", "8bd4157a5d4b17a1bd26ca9dc9b8ef7900054d38f0484b0de532d021708c743f"]],
      ["A-n38-k5", 37, 730, ["A-n38-k5.vrp", "02f85d69e898049e14d0357a6cbaa234bb523af9286459d9f88e7f2047c194b4"]],
      ["A-n39-k5", 38, 822, ["A-n39-k5.vrp", "e09223c8be0f02e57c909f3c47f510bef014947b54e31bddb8d2c51b385517c1"]],
      ["A-n39-k6", 38, 831, ["A-n39-k6.vrp", "f380843b06184847a9ac20d0d41b4b887bb5fc2bc819bb25dbd3de393ec5ba12"]],
      ["A-n44-k7", 43, 937, ["A-n44-k7.vrp", "b22b8c728924674408697f5fda92b9323351d708cefe813d22257b698f1e097d"]],
      ["A-n45-k6", 44, 944, ["A-n45-k6.vrp", "7fbd9f0cb782a8480989f3b5997c1ac1278df8aca42b5f1614da8f3c4f72dc22"]],
      ["A-n45-k7", 44, 1146, ["A-n45-k7.vrp", "7f2e6e63591adc42f5d95070816aea1ea4b9d32285d8f4bfb8c255f7b63f4201"]],
      ["A-n46-k7", 45, 914, ["A-n46-k7.vrp", "56f11f3dca092689899d9fcb0ff8f38d2ecfeffe45bf9a91463659559a527be4"]],
      ["A-n48-k7", 47, 1073, ["A-n48-k7.vrp", "9429db71f1e2ee389d0daa9386df96d79284f89d4fd197c668aa9798363fe239"]],
      ["A-n53-k7", 52, 1010, ["A-n53-k7.vrp", "ad11110b4510e7d5aece95f3be4274e6b6638751164e27c52abe7d5a55ba4068"]],
      ["A-n54-k7", 53, 1167, ["A-n54-k7.vrp", "7c61d81988b62d1e8e5eee9c5bceb19129c842d5037c81b34d4718d15dd13e41"]],
      ["A-n55-k9", 54, 1073, ["A-n55-k9.vrp", "2aeaf0c71d608d44e07b3e1a48675c0bfc7e21bd41a409119d5e135fbf5a9d0a"]],
      ["A-n60-k9", 59, 1354, ["A-n60-k9.vrp", "38735feac334b56a875a26b7caf37df95258c0f0c22607327c790825303c3684"]],
      ["A-n61-k9", 60, 1034, ["A-n61-k9.vrp", "f368de2f6e8c7f8f5b075a7fa7716ccbd9a8e64efe31b99ea5032072908ec7c8"]],
      ["A-n62-k8", 61, 1288, ["A-n62-k8.vrp", "baaac227672d906299651de6a94aaaea61caca46078676216336cab420c0212f"]],
      ["A-n63-k9", 62, 1616, ["A-n63-k9.vrp", "07af50bea17bae8769e2ab6b7233b25893300404cf260a3c686ab51091693c04"]],
      ["A-n63-k10", 62, 1314, ["A-n63-k10.vrp", "97bd958628dd362fb54c6592c95ba31aa47c662a3c43e4f800722a8c3ec20faa"]],
      ["A-n64-k9", 63, 1401, ["A-n64-k9.vrp", "bd3a1c38aa13fd0bb6e63a705a0bd37b54afa6d15d96cb346b809e7cffab7e45"]],
      ["A-n65-k9", 64, 1174, ["A-n65-k9.vrp", "bffa70389626842ded586c588363c345c3529d9be60ad5e1bccbbd6a17ac48a5"]],
      ["A-n69-k9", 68, 1159, ["A-n69-k9.vrp", "c1aeb7bc6f84bab8d354a53bea4321c0f1fb56664a464335a2b41a4237e2c9f7"]],
      ["A-n80-k10", 79, 1763, ["A-n80-k10.vrp", "4d3506789f84a9f0bc92ce82974ceaff71c460402c108e5172036ad5375a5d89"]],
      ["F-n45-k4", 44, 724, ["F-n45-k4.vrp", "5c4c81e1617779ffdf54059a4d3ea4e4c8d3359bfe3cca3b2e3855e73da4c5ff"]],
      ["F-n72-k4", 71, 237, ["F-n72-k4.vrp", "2a0027c82edce260084fdd2d9531d3b3951e3400f2b3384dd5a9e0cfdf546b79"]],
      ["F-n135-k7", 134, 1162, ["F-n135-k7.vrp", "de5b8e3cec85a2b08fe2af1dd99124b90b2e4f6cb64e39d4283017a757c165b0"]],
    ],
  ),
  ...entriesIn("PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/CVRP", "CVRPLIB's best solutions", [
    ["X-n101-k25", 100, 27591, ["X-n101-k25.vrp", "38ba943084fc5ef2e7e681bfad2c926ec93c5870dbe2d180cc02b08f748113cb"]],
    ["X-n153-k22", 152, 21220, ["X-n153-k22.vrp", "8e3849a5d8b3507b7830505fd3ec1bfd09449daa1651b7934df1ec485c35200a"]],
    ["X-n200-k36", 199, 58578, ["X-n200-k36.vrp", "c9524bedaf4b9aac542538ca56fffd33ae935f667f3580fbd1d61f1c2c5988f9"]],
    ["X-n251-k28", 250, 38684, ["X-n251-k28.vrp", "0084bfb89fe74798cbd940f7524eee794a6f3118d4e850c1c2371ad4e080efeb"]],
    ["X-n303-k21", 302, 21736, ["X-n303-k21.vrp", "8b31998ba5500255b3b2b81bacbe1e5467209439ca8efae9ba099e1190724dfe"]],
    ["X-n401-k29", 400, 66154, ["X-n401-k29.vrp", "11ba49745cc7080cd8d67a6c508ba9447f059709b347f1eb81fcd41fbefc55a0"]],
    ["X-n502-k39", 501, 69226, ["X-n502-k39.vrp", "091335fafbabacd1354df183013fa7130538bc100265986af000be6b5bc2d165"]],
    [
      "X-n655-k131",
      654,
      106780,
      ["X-n655-k131.vrp", "25a6970b0f43fccb94ce2735c78e4951d0b9b0b6924d8fb8f31b5d2e62721fb4"],
    ],
    ["X-n801-k40", 800, 73311, ["X-n801-k40.vrp", "fe07d06c3237e27a4285f5523c4be5912af7ecbec555f482fc1d8e474fe11361"]],
    [
      "X-n1001-k43",
      1000,
      72355,
      ["X-n1001-k43.vrp", "97c950e592d8a63d4f81669f1fda9762de2a79e4a213f9e7401c699a754dc492"],
    ],
  ]),
  ...entriesIn(
    "PyVRP/VRPLIB/6d3c0a2f86de8478196e8758490fc3551ad81417/tests/data/cvrplib/Vrp-Set-Solomon",
    "CVRPLIB's best solutions, in tenths",
    [
      ["C101", 100, 8273, ["C101.txt", "a6da75152d182d60ecd2c6f854296f5be452f92282d096adebcf5d99a7f16516"]],
      ["R101", 100, 16377, ["R101.txt", "3f3655182bc0fe44ce5de65fdcd2ee2f9c7fb9ed055f923635151d9d6f76d3ed"]],
      ["R201", 100, 11432, ["R201.txt", "0be960ec998fff2cab0bdbcc5194c617e5ca0a79c82c5b32b1d4bd98b2cae210"]],
      ["RC208", 100, 7761, ["RC208.txt", "3d67d2a8e2758a324643f5d6c6ca87e8c56435273eaa04be33f213bb991f1f28"]],
    ],
    TENTHS,
  ),
  ...entriesIn(
    "PyVRP/VRPLIB/6d3c0a2f86de8478196e8758490fc3551ad81417/tests/data/cvrplib",
    "CVRPLIB's best solutions, in tenths",
    [["C1_2_1", 200, 26986, ["C1_2_1.txt", "72b762b45d193f9bad8f69b5a3bd1b5d8760b62f41f754916ada25f2b8d1897a"]]],
    TENTHS,
  ),
  ...entriesIn(
    "PyVRP/Instances/1445e12e99fc8c252994e45c902ed61db645fa58/VRPTW",
    "CVRPLIB's best solutions, in tenths",
    [
      ["R1_10_1", 1000, 530261, ["R1_10_1.vrp", "7c064a3a3bcf5c3d4e64a4dc32ad603ad84563cf2fce39d5bdbf73972b7fd84d"]],
      ["RC2_10_1", 1000, 281226, ["RC2_10_1.vrp", "839b97351bcc26d34d18801a7b41f56e65922345a0521e5c8d5d49313b3b86c7"]],
    ],
    TENTHS,
  ),
];
