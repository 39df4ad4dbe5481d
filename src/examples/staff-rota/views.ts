import { type Presentation, tableView } from "../../planner/index.ts";
import type { Rota } from "./rota.ts";

export const presentation: Presentation<Rota> = {
  about: [
    "A ward, a shop or a call centre needs so many people on each shift, some of them with a qualification.",
    "The solver chooses who works what on each date, within their contracts, their leave and the rules on rest.",
    "Nights, weekends and holidays are shared by contracted hours. With too few people, shifts stay open.",
  ],
  credits: "The catalogue has the shift scheduling benchmark of Tim Curtois and Rong Qu (2014).",
  costName: "Penalty",
  views: () => [tableView({ of: "duties" })],
};
