import { LIMITS } from "../../../formats/limits.ts";
import { quote } from "../../../formats/message-text.ts";
import { Names } from "../../../formats/names.ts";
import { Scanner, type Word } from "../../../formats/scanner.ts";
import { type Source, stemOf } from "../../../formats/source.ts";
import { checkTeams, distanceOf, leagueOf, readFixture, withSchedule } from "../build.ts";
import { firstFlaw } from "../fixtures.ts";
import type { League } from "../problem.ts";

/** Reads the number of teams, their names and the distances, or else the distances alone. */
export function readProblem([source]: readonly Source[]): League {
  const words = new Scanner(source);
  const first = new Scanner(source).restOfLine("the number of teams");
  const columns = first.text().split(/\s+/, LIMITS.items).length;
  const names =
    columns === 1
      ? readNames(words)
      : Array.from({ length: checkTeams(columns, first) }, (_, team) => `Team ${team + 1}`);
  const distances = names.map((name, from) => {
    const line = words.line(`the distances from ${quote(name)}`);
    const row = names.map((other, to) =>
      distanceOf(line.next(`the distance from ${quote(name)} to ${quote(other)}`), from, to),
    );
    line.end(`a row's ${names.length} distances`);
    return row;
  });
  words.end(`the ${names.length} rows of distances`);
  return leagueOf(stemOf(source), names, distances);
}

function readNames(words: Scanner): string[] {
  const size = words.next("the number of teams");
  const count = checkTeams(size.count(), size);
  const names = new Names<string>("team");
  for (let team = 0; team < count; team++) {
    const name = words.restOfLine(`the name of team ${team + 1}`);
    if (/^\d+(\s+\d+){3}/.test(name.text())) {
      throw name.error(`The file promises ${count} teams, but names ${team}. Add names or correct the count.`);
    }
    names.add(name, name.text());
  }
  return names.items;
}

/** Reads a line for each round. It refuses what is no double round robin. */
export function readPlan(league: League, source: Source): League {
  const { teams, rounds, slots } = league;
  const words = new Scanner(source);
  const given = new Array<Word>(slots.length);
  const schedule = new Int32Array(slots.length);
  for (let round = 0; round < rounds; round++) {
    const line = words.line(`round ${round + 1} of ${rounds}`);
    for (const { index, name } of teams) {
      const slot = index * rounds + round;
      given[slot] = line.next(`the opponent of ${quote(name)}`);
      schedule[slot] = readFixture(given[slot], teams.length);
    }
    line.end(`the ${teams.length} opponents of a round`);
  }
  words.end(`the ${rounds} rounds`);
  const flaw = firstFlaw(schedule, teams.length);
  if (!flaw) return withSchedule(league, schedule);

  const { team, round } = slots[flaw.slot];
  const { opponent, away } = league.fixtures[schedule[flaw.slot]];
  const match = `${quote(team.name)} ${away ? "visits" : "hosts"} ${quote(opponent.name)}`;
  if (flaw.kind === "self") throw given[flaw.slot].error(`${quote(team.name)} plays itself. Number the teams from 1.`);
  if (flaw.kind === "twice") throw given[flaw.slot].error(`${match} a second time. Each team hosts each other once.`);
  const found = quote(given[opponent.index * rounds + round].text());
  throw given[flaw.slot].error(
    `${match}, whose entry should then be ${(team.index + 1) * (away ? 1 : -1)} but is ${found}.`,
  );
}
