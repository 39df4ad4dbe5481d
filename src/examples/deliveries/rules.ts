import type { RuleSentence } from "../../planner/index.ts";

const always = (says: string, ...covers: string[]): RuleSentence => ({ says, is: "must", may: ["must"], covers });

/** The rules as a dispatcher says them. Each covers rules that the engine's routes bring. */
export const rules: Readonly<Record<string, RuleSentence>> = {
  capacity: always("No vehicle carries more than it holds.", "capacity"),
  windows: {
    says: "Stops, breaks and returns are on time. As a preference, a late minute costs {latePrice}.",
    is: "must",
    may: ["must", "prefer"],
    covers: ["time-window"],
  },
  limits: always("No vehicle works too long, drives too far or takes a leg without a road.", "working-time", "range"),
  skill: always("A vehicle serves only what it is equipped for, and has on board.", "skill"),
  shipment: always("What is picked up on the way is delivered by the same vehicle.", "shipment"),
  serve: {
    says: "Serve as many orders as possible, by priority.",
    is: "prefer",
    may: ["prefer"],
    covers: ["left-out"],
  },
  travel: {
    says: "Drive little. Without a table, roads are {detour} times the air line, at {speed} km/h.",
    is: "prefer",
    may: ["prefer"],
    covers: ["travel"],
  },
  costs: {
    says: "Keep down the costs of vehicles, of their hours, and of orders that are left out at a price.",
    is: "prefer",
    may: ["prefer"],
    covers: ["vehicles", "hours", "unserved"],
  },
  even: { says: "Drivers work about equally long.", is: "off", may: ["prefer", "off"] },
};
