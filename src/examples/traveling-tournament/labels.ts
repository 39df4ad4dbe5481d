import type { Fixture, Slot, Team } from "./problem.ts";

export const slotName = ({ team, round }: Slot): string => `${team.name}, round ${round + 1}`;
export const fixtureName = ({ opponent, home }: Fixture): string => `${home ? "Home to" : "Away at"} ${opponent.name}`;

export const match = ({ team, fixture }: { team: Team; fixture: Fixture }): string =>
  `${team.name} ${fixture.home ? "hosts" : "visits"} ${fixture.opponent.name}`;

export const streak = ([{ team, round }, ...later]: readonly Slot[], side: string): string =>
  `${team.name} plays ${side} in all of rounds ${round + 1} to ${round + 1 + later.length}.`;
