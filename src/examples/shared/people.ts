import type { Random } from "../../engine/index.ts";

const WOMEN =
  "Ada Amara Bea Carmen Chloe Dana Elif Farah Freya Greta Hana Ines Iris Jia Kaia Lena Maya Mei Nadia Noor Olga Priya Rosa Sofia Tess Uma Vera Yara Zoe";
const MEN =
  "Aron Bram Carlos Dev Emil Felix Goran Hugo Idris Ivan Jonas Kenji Kofi Leo Luca Marek Nils Omar Otto Pavel Rafael Sami Theo Tomas Umar Viktor Wei Yusuf Zane";
const FAMILIES =
  "Abara Adler Berg Brandt Castro Chen Costa Dahl Diallo Dubois Evans Ferrer Fischer Gupta Haddad Holm Ito Jansen Kaya Keane Kim Kovac Lind Lopez Maes Mensah Moreau Nagy Novak Okafor Ortiz Park Petrov Quinn Rao Reyes Rossi Sato Silva Tran Varga Vos Walsh Weber Young Zhou";

const GIVEN = { F: WOMEN.split(" "), M: MEN.split(" ") };

/** Returns a source of made-up people's names. It gives no name twice. */
export function personNames(random: Random): (gender?: "F" | "M") => string {
  const families = FAMILIES.split(" ");
  const uses = new Map<string, number>();
  return (gender = random.below(2) === 0 ? "F" : "M") => {
    const draw = (): string => `${random.pick(GIVEN[gender])} ${random.pick(families)}`;
    let name = draw();
    for (let tries = 0; tries < 5 && uses.has(name); tries++) name = draw();
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} ${use}`;
  };
}
