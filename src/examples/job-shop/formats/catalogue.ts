import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

const BENCHMARKS = "ScheduleOpt/benchmarks/79f0edc1a2e95ed0e3cc105e79a6d03910a6d091/jobshop/instances/text";
const OPTALCP =
  "ScheduleOpt/optalcp-benchmarks/adcef15768749259db68e57b2744632848c70aa0/benchmarks/flexible-jobshop/data";
const SOURCE = "ScheduleOpt's benchmarks, August 2026";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(`${BENCHMARKS}/FisherThompson1963`, SOURCE, [
    ["ft06", 36, 55, ["ft06.txt", "0cc5ca77665766f7829c20722a9439800ee2b34e8271ed9f0ca98c41b0c3ab3b"]],
    ["ft10", 100, 930, ["ft10.txt", "e10bbc52f7a7bb7604bdadfbe322af84fc7726dd9937512b89759e7ac2d9aac3"]],
  ]),
  ...entriesIn(`${BENCHMARKS}/Lawrence1984`, SOURCE, [
    ["la21", 150, 1046, ["la21.txt", "7f6a8f5fb2ac62790cf893ff6179819728cd102924089b37b110ca61d10844b7"]],
    ["la40", 225, 1222, ["la40.txt", "a88f8161f49f9d6f4537b3506a3083a5b529215476d65338ba913a1ef9bf5536"]],
  ]),
  ...entriesIn(`${BENCHMARKS}/AdamsBalasZawack1988`, SOURCE, [
    ["abz7", 300, 656, ["abz7.txt", "e9b14f82b575a407e79814b6b1f253291695c3a321fdabac67db58c638a3b9b5"]],
  ]),
  ...entriesIn(`${BENCHMARKS}/Taillard1993`, SOURCE, [
    ["ta01", 225, 1231, ["ta01.txt", "eb6efca2f3b22f29609abbbc15acc3ec33cac91eb2b75097aad343fc6930623d", "ta01js.txt"]],
    ["ta21", 400, 1642, ["ta21.txt", "7b3c36912f04636a01991787fd7cf29262fe2c3e46d2272cfc25e102677e6488", "ta21js.txt"]],
    ["ta41", 600, 2005, ["ta41.txt", "b8491f6f3f598e387b995d4deecd672d659db38c9c8eae645560a616cd1657a0", "ta41js.txt"]],
    ["ta51", 750, 2760, ["ta51.txt", "80be589030a44dbd2bd317e30478559a866394d34526b81d54d4bf62026e7c01", "ta51js.txt"]],
    [
      "ta71",
      2000,
      5464,
      ["ta71.txt", "2df26386c3c4acb8729d99cb0fd3d9de59eb08c4966f8653ca310d0208418914", "ta71js.txt"],
    ],
  ]),
  ...entriesIn(`${BENCHMARKS}/DemirkolMehtaUzsoy1998`, SOURCE, [
    ["dmu41", 300, 3248, ["dmu41.txt", "2d4836a30bee476e492ecce5effeb3bc30604a3dd9e73b5988ae7a7c2ed229e4"]],
  ]),
  ...entriesIn(`${BENCHMARKS}/BoverouxErnstLouveaux2025`, SOURCE, [
    ["bel00", 5372, 766329, ["bel00.txt", "a4b268c33dcdd26d9ad76caed240ee47a7eb41ff48c600369a97ed34bf56e9ca"]],
  ]),
  ...entriesIn(`${OPTALCP}/Brandimarte`, SOURCE, [
    ["mk01", 55, 40, ["mk01.fjs", "d41e39a41d218ec19f5e9fb83a5a0bdc76dcfb93fa38a0d565318b3795c7d9fa", "Mk01.fjs"]],
    ["mk06", 150, 57, ["mk06.fjs", "a9978b79a4d3b22e7eb6721f64a9b08a3e9ee0f24a7dfbbf874fa021cf6049d1", "Mk06.fjs"]],
    ["mk10", 240, 193, ["mk10.fjs", "f926d3522a57571182799de36be8d883f2b9996740a7a05292687edcab6d6d06", "Mk10.fjs"]],
  ]),
  ...entriesIn(`${OPTALCP}/Dauzere`, SOURCE, [
    [
      "dpp07a",
      293,
      2254,
      ["dpp07a.fjs", "10fedc040f1256f919daf0a33679f23d437cb5f926338ac965b03899537e9828", "07a.fjs"],
    ],
    [
      "dpp18a",
      387,
      2070,
      ["dpp18a.fjs", "e7a1904a2a9191e694a2f2b608f9b5fe5d40c9daeda2c6483a777071e0c01450", "18a.fjs"],
    ],
  ]),
  ...entriesIn(`${OPTALCP}/Barnes`, SOURCE, [
    ["seti5xxx", 225, 1194, ["seti5xxx.fjs", "dc0caf7af83e20eb5bf2848535052a3c0fff1c4fa2c98b51ec9584763401923a"]],
  ]),
  ...entriesIn(`${OPTALCP}/BehnkeGeiger`, SOURCE, [
    [
      "behnke19",
      500,
      400,
      ["behnke19.fjs", "1a4729e4e00e4fd487f802c36bbbf441004c951fe0f922cb5b81427c7101a62d", "Behnke19.fjs"],
    ],
  ]),
];
