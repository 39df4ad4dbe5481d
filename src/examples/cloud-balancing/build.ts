import type { Cloud } from "./problem.ts";

export const withoutPlan = (cloud: Cloud): Cloud => ({
  ...cloud,
  processes: cloud.processes.map(({ computer: _, ...process }) => process),
});
