import type { CatalogueEntry } from "../../../planner/planner.ts";
import { entriesIn } from "../../shared/catalogue-entries.ts";

const FOLDER =
  "cnjelita/optaplanner/373dd25143ca437d55701a2e0debb07c68366dc0/optaplanner-examples/data/travelingtournament/input";

export const catalogue: readonly CatalogueEntry[] = [
  ...entriesIn(FOLDER, "RobinX repository (February 2026)", [
    ["1-nl04", 4, 8276, ["1-nl04.txt", "65f81dd1b54104cddb843831b0a2bc25d689c6d2a7e02b4c459bbcca95a57c54"]],
    ["1-nl06", 6, 23916, ["1-nl06.txt", "9debaa83786594e4d0ea822362a59dcfebff3a30e01b722732059cff90c9c339"]],
    ["1-nl08", 8, 39721, ["1-nl08.txt", "44875a5836bc29bcb134c93ee7c58002de1c51e5933cda566efef84ce3f2371e"]],
    ["1-nl10", 10, 59436, ["1-nl10.txt", "2e465debacadfe5324c9b2f11e2b2d7da89414fc91f980c279534ac361c7831f"]],
    ["1-nl14", 14, 188728, ["1-nl14.txt", "6b1048ef82efbd7c7eab6beff9fa19b7cd63bc388d6d329253f2ee830b720703"]],
    ["1-nl16", 16, 261687, ["1-nl16.txt", "eda054a97a86af76062d1c54293cca7e1939b64d6896641f1ff5bed8999d08e0"]],
    ["2-bra24", 24, 499804, ["2-bra24.txt", "7dca1f9d8096d37b789b0bc0276c4a253fa5cebd9a8836eb0ad674b6bc0a92d6"]],
    ["3-nfl16", 16, 231483, ["3-nfl16.txt", "3a0d30113ee735a15be21a07f4c5282010abee8b44225c4bdacce9f9d5a83755"]],
    ["3-nfl18", 18, 282258, ["3-nfl18.txt", "80ea9ab973965970f84851743f43993297e9ab879a1a5e22cb96ed8fbab75a9f"]],
    ["3-nfl20", 20, 332041, ["3-nfl20.txt", "e4aa2bf8f8ee31a5145cc22b7d7980c0a2f79f88d92068080ce01fcd94a688a0"]],
    ["3-nfl24", 24, 463657, ["3-nfl24.txt", "08d783017db8229034de26aababcdfa5563b42a2824a5af959994ed323a51033"]],
    ["3-nfl26", 26, 536792, ["3-nfl26.txt", "35256fa211e935c4ef73405d756477ee97516185e58919239386a45e2434678a"]],
    ["3-nfl28", 28, 592321, ["3-nfl28.txt", "a11703c1f996630c1447a99d23326280f82905b39ac45b9602ba3752ab7ebe22"]],
    ["3-nfl30", 30, 739697, ["3-nfl30.txt", "62e08b5ed3e51b2065e3dc4e754710d1588b37e137175d8e2097278848d73a07"]],
    ["3-nfl32", 32, 914620, ["3-nfl32.txt", "319074b2d653d8b94f8a747f0e0d58bb71204ba0bcea99ecc0c09a6d893018ab"]],
    ["4-super04", 4, 63405, ["4-super04.txt", "7f9beb1346bf85788c846801e8b1d345c86ba2148a9ce215e7b8a33a719b7f46"]],
    ["4-super06", 6, 130365, ["4-super06.txt", "c3059fd8581ff87a840e51c185e916b51a6110253c6d9501270bf9f4cdd6ad52"]],
    ["4-super08", 8, 182409, ["4-super08.txt", "df3be7464f80d5265c201cf17d995d7138eecfe9ea39e19caa18f3c37c5b5e70"]],
    ["4-super10", 10, 316329, ["4-super10.txt", "ae33aad8f34580fca7606680012446c95c9dde7ea3af2b42451f81effb785c04"]],
    ["4-super12", 12, 458810, ["4-super12.txt", "ab369aac4704abaf6c0d88ce386a37fcce240046c31517f993ea054e503a77f1"]],
    ["4-super14", 14, 567891, ["4-super14.txt", "2950029ac4c9bde142384cc6f0e05d1c6ed04ace24034d991d4ccacfac80d0a6"]],
    ["5-galaxy04", 4, 416, ["5-galaxy04.txt", "666a358f1e8ee3321fb4d70e4d02e00c0460f01c9563035911d83ad33f70b784"]],
    ["5-galaxy06", 6, 1365, ["5-galaxy06.txt", "3a1b50209a70ba1cb54202d69b03eaf1f45b6a0f7ac864022b5a41d0b48c60bb"]],
    ["5-galaxy08", 8, 2373, ["5-galaxy08.txt", "bfdc3f23430b1b45b7e70f5adec7b070f3221ca2171a4431bb487f44086e0e81"]],
    ["5-galaxy10", 10, 4535, ["5-galaxy10.txt", "3433ccecd0598baf22b3d93fa4482a9ffdb9cada48bc48e62636126a039333c9"]],
    ["5-galaxy12", 12, 7135, ["5-galaxy12.txt", "b7b6aa01ebc0a28a40d6364c741713a70e755ac9e34a50f6d23647e128b19836"]],
    ["5-galaxy14", 14, 10840, ["5-galaxy14.txt", "9733a99d2915267b45c5fa70a23ce403ec840299539986df76d0c86dd29e69c7"]],
    ["5-galaxy16", 16, 14583, ["5-galaxy16.txt", "b07f4ac4e3952cd374c103a52e40447e9cdb38d22fa561098a34b07198a31121"]],
    ["5-galaxy20", 20, 25401, ["5-galaxy20.txt", "fb8a2e67496f7782d32be14195d3cea98d02363b9c34c8d759bf9f95aba6e8ba"]],
    ["5-galaxy22", 22, 33754, ["5-galaxy22.txt", "59e66c4b04d09ee922c70e766fc6ef02cc8e5e17c7109853f0c48f08a79579d9"]],
    ["5-galaxy24", 24, 44167, ["5-galaxy24.txt", "7855d5f3aba8471d144b96a6173a5714c7a1417c343b3f62a024699792b062e6"]],
    ["5-galaxy26", 26, 58968, ["5-galaxy26.txt", "7328fec1963c3b335e39c4f544f3b9b91cfc3e7d28863321686ab74238dfa2b2"]],
    ["5-galaxy28", 28, 74985, ["5-galaxy28.txt", "f43868b12639acc7d9def6be7f66b78e232547a2ca8deba4cba53986d93ac87c"]],
    ["5-galaxy30", 30, 95158, ["5-galaxy30.txt", "f13851d5c958b5adccbc1cce4397f9906a4389cd23db8a311ad9fcc0f684dfc6"]],
    ["5-galaxy32", 32, 119098, ["5-galaxy32.txt", "8c4dc9d516522f0eaf23f02433872b62f34e6d19c399ace74237cd22469f6a8b"]],
    ["5-galaxy34", 34, 142468, ["5-galaxy34.txt", "156f20cc58e0edc0771419c2d7dfccfd3ff667bdff79a91d25e539694d3b6ffe"]],
    ["5-galaxy36", 36, 169387, ["5-galaxy36.txt", "1bf76beac236fecce702c23b112d84afe1e050acc3dc6b567216f3be3be20191"]],
    ["5-galaxy38", 38, 204298, ["5-galaxy38.txt", "5a6fcfdf54f058e8664845743ba792a69b9e18d8592cf60da4fdfa3c869d801d"]],
    ["5-galaxy40", 40, 240063, ["5-galaxy40.txt", "076930b48343b2de0a9be03cfa1856087b13c2fb007edbfcbc9d0d7c9074784b"]],
  ]),
];
