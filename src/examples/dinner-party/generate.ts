import { Random } from "../../engine/index.ts";
import { personNames } from "../shared/people.ts";
import { withSeating } from "./build.ts";
import { type Guest, HOBBIES, type Party, PROFESSIONS, type Profession } from "./problem.ts";

const KINDS: Record<Profession, readonly string[]> = {
  Politician: ["Mayor", "Senator"],
  Doctor: ["Surgeon", "Paediatrician", "Cardiologist"],
  Sports: ["Rower", "Sprinter", "Fencer"],
  Programmer: ["Games", "Compilers", "Databases"],
  Socialite: ["Patron", "Columnist"],
  Teacher: ["History", "Music", "Physics"],
};
const SEATS = 2 * PROFESSIONS.length;

/** Makes up guests around tables that break no rule, and then has them all stand up. */
export function generate(size: number, seed: number): Party {
  const random = new Random(seed);
  const nextName = personNames(random);
  const tables = Math.max(1, Math.round(size / SEATS));
  const table = (): Omit<Guest, "number">[] => {
    const jobs = PROFESSIONS.flatMap((profession) =>
      random
        .shuffle([...KINDS[profession]])
        .slice(0, 2)
        .map((kind) => ({ profession, kind })),
    );
    const shared = jobs.map(() => random.pick(HOBBIES));
    return random.shuffle(jobs).map((job, seat) => {
      const gender = seat % 2 === 0 ? "F" : "M";
      const own = [shared[seat], shared[(seat + 1) % SEATS], random.below(3) === 0 && random.pick(HOBBIES)];
      return { name: nextName(gender), ...job, gender, hobbies: HOBBIES.filter((hobby) => own.includes(hobby)) };
    });
  };
  const guests = random.shuffle(Array.from({ length: tables }, table).flat());
  return withSeating({
    name: `party-${size}-${seed}`,
    tables,
    seatsPerTable: SEATS,
    guests: guests.map((guest, at) => ({ number: at + 1, ...guest })),
  });
}
