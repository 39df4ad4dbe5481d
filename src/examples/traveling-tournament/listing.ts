import { firstLines } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "traveling-tournament",
  title: "Traveling tournament",
  description: "Schedule a league's home and away matches so that its teams travel as little as they can.",
  grade: "difficult",
  sizes: { unit: "teams", least: 4, most: 200 },
  datasets: [
    { name: "small", size: 10, seed: 1 },
    { name: "medium", size: 16, seed: 1 },
    { name: "large", size: 32, seed: 1 },
  ],
  catalogue,
  ruleTitles: { "no-repeaters": "No immediate rematch" },
  droolsClass: "TravelingTournament",
  datasetFields: ["teamList", "matchList"],
  problemFiles: ["the teams and their distances"],
  hasBareNumbers: true,
  recognise({ text }) {
    const lines = firstLines(text, 20_000);
    const [first = [], second = []] = lines.slice(0, 2).map((line) => line.split(/\s+/));
    if (/^\d+$/.test(lines[0])) {
      // A count, and names up to a row of distances that starts at the team itself. The file may be cut before it.
      const matrix = lines.findIndex((line) => /^\d+(\s+\d+){3}/.test(line));
      const names = lines.slice(1, matrix < 0 ? undefined : matrix);
      const named = names.length > 0 && names.every((name) => /\p{L}/u.test(name) && !/[:,=]/.test(name));
      return named || (matrix > 2 && /\p{L}/u.test(lines[1]) && /^0\s/.test(lines[matrix])) ? "problem" : undefined;
    }
    if (first.length < 4 || !first.every((word) => /^[-+]?\d+$/.test(word))) return undefined;
    if (2 * first.filter((word) => Number(word) < 0).length === first.length) return "plan";
    const square = second.length === first.length && first[0] === "0" && second[1] === "0";
    return square && first[1] === second[0] ? "problem" : undefined;
  },
};
