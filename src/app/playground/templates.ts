import cuttingStock from "../../sandbox/templates/cutting-stock.ts?raw";
import jobShop from "../../sandbox/templates/job-shop.ts?raw";
import knapsack from "../../sandbox/templates/knapsack.ts?raw";
import meetingRooms from "../../sandbox/templates/meeting-rooms.ts?raw";
import portfolio from "../../sandbox/templates/portfolio.ts?raw";
import shiftRoster from "../../sandbox/templates/shift-roster.ts?raw";

export const templates = [
  { id: "knapsack", title: "Knapsack", code: knapsack },
  { id: "meeting-rooms", title: "Meeting rooms", code: meetingRooms },
  { id: "shift-roster", title: "Shift roster", code: shiftRoster },
  { id: "job-shop", title: "Job shop", code: jobShop },
  { id: "cutting-stock", title: "Cutting stock", code: cuttingStock },
  { id: "portfolio", title: "Investment portfolio", code: portfolio },
] as const;
