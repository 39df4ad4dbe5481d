import { max, range, sum } from "d3-array";
import { type ReactNode, useMemo } from "react";
import type { Ref } from "../../../engine/index.ts";
import { figure, plural } from "../../../formats/words.ts";
import { trade } from "../../../views/drag/moves.ts";
import type { Drop, Spot } from "../../../views/drag/surface.ts";
import { thingsIn } from "../../../views/marks.ts";
import { type GridCell, type GridRow, PlanGrid } from "../../../views/PlanGrid.tsx";
import { tint } from "../../../views/palette.ts";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import type { League, Team } from "../problem.ts";
import { circleOf } from "./dropping.ts";
import { codesOf, type Outing, seasonOf } from "./seasons.ts";

const [HOME, AWAY, TRAVEL] = [tint(0), tint(1), tint(2)];
/** How many rounds wide the bar of a team's travel is. */
const TRAVEL_SPAN = 2;
const FIXTURE = "slots.fixture";
const [slotAt, teamAt] = ["slots", "teams"].map(thingsIn);

const matchName = (team: Team, { away, opponent }: Pick<Outing, "away" | "opponent">): string =>
  `${team.name} ${away ? "visits" : "hosts"} ${opponent.name}`;

export function View({ problem, snapshot }: ViewProps<League>): ReactNode {
  const { teams, rounds } = problem;
  const schedule = snapshot.values[FIXTURE];
  const codes = useMemo(() => codesOf(teams), [teams]);
  const seasons = useMemo(
    () => problem.teams.map(({ index }) => seasonOf(problem, schedule, index)),
    [problem, schedule],
  );
  const longest = max(seasons, ({ travel }) => travel) || 1;
  const scheduled = Math.floor(sum(seasons, ({ outings }) => outings.length) / 2);
  const faulty = seasons.filter(({ outings }) => outings.some(({ faults }) => faults.length > 0)).length;

  const isClosed = (team: Team, round: number): boolean => problem.slots[team.index * rounds + round].closed === true;
  const cellOf = (team: Team, { round, opponent, away, leg, streak, faults }: Outing): GridCell => ({
    column: round + TRAVEL_SPAN,
    text: (away ? "@" : "") + codes[opponent.index],
    things: [slotAt(team.index * rounds + round)],
    color: away ? AWAY : HOME,
    mark: faults.length > 0 ? "breach" : isClosed(team, round) ? "closed" : undefined,
    tip: [
      matchName(team, { away, opponent }),
      `Round ${round + 1} · ${away ? "away" : "home"} match ${streak[0]} of ${streak[1]} in a row`,
      leg !== undefined && leg.distance > 0 && `Travels ${figure(leg.distance)} from ${leg.from.name}`,
      away && isClosed(team, round) && "Its own venue is unavailable",
      ...faults.map((fault) => `✕ ${fault}`),
    ],
  });

  const openRounds = (team: Team): GridCell[] =>
    range(rounds).map((round) => ({
      column: round + TRAVEL_SPAN,
      text: "?",
      color: "var(--color-sunken)",
      tip: [team.name, `No match in round ${round + 1} yet`],
    }));

  function rowOf(index: number): GridRow {
    const team = teams[index];
    const { outings, travel } = seasons[index];
    const trips = outings.filter(({ away, streak }) => away && streak[0] === 1).length;
    const tip = [team.name, `Travels ${figure(travel)} on ${plural(trips, "trip")}`] as const;
    const bar = { column: 0, span: TRAVEL_SPAN, text: figure(travel), color: TRAVEL, fill: travel / longest, tip };
    return {
      label: team.name,
      thing: teamAt(index),
      note: codes[index] === team.name ? undefined : codes[index],
      tip,
      cells: outings.length === 0 ? openRounds(team) : [bar, ...outings.map((outing) => cellOf(team, outing))],
    };
  }

  /** A match keeps its teams, and takes along the matches that its new round displaces. */
  function drop({ index }: Ref, { column }: Spot): Drop | undefined {
    const { team, round: from } = problem.slots[index];
    const to = column - TRAVEL_SPAN;
    if (to < 0) return undefined;
    const circle = to === from ? [] : circleOf(schedule, rounds, team.index, [from, to]);
    return {
      words: `To round ${to + 1}, so ${figure(circle.length)} teams trade rounds ${from + 1} and ${to + 1}`,
      placements: circle.flatMap((each) =>
        trade(snapshot, each * rounds + to, { [FIXTURE]: schedule[each * rounds + from] }, [each * rounds + from]),
      ),
      spot: { row: team.index, column },
      also: circle.slice(1).flatMap((row) => [from, to].map((round) => ({ row, column: round + TRAVEL_SPAN }))),
    };
  }

  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "slots" && schedule[index] >= 0
          ? { name: matchName(problem.slots[index].team, problem.fixtures[schedule[index]]) }
          : undefined
      }
      hint="Drag to another round"
      summary={`${figure(scheduled)} of ${plural((teams.length * rounds) / 2, "match", "matches")} scheduled${faulty ? `, ${plural(faulty, "team")} breaking a hard rule` : ""}`}
      legend={[
        { label: "At home", color: HOME },
        { label: "Away, marked @", color: AWAY },
        { label: "The season's travel", color: TRAVEL },
        ...(problem.slots.some(({ closed }) => closed)
          ? [{ label: "Venue unavailable", mark: "closed" as const }]
          : []),
        { label: "Breaks a hard rule", mark: "breach" },
      ]}
    >
      <PlanGrid
        label="The matches by team and round"
        columns={[
          ...range(TRAVEL_SPAN).map(() => ({ label: "", group: "Travel" })),
          ...range(rounds).map((round) => ({
            label: String(round + 1),
            group: 2 * round < rounds ? "First half" : "Second half",
          })),
        ]}
        rowCount={teams.length}
        rowHeights={[24, 43]}
        labelWidth={160}
        minimumColumnWidth={36}
        row={rowOf}
        drop={drop}
      />
    </ViewFrame>
  );
}
