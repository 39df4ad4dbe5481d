/** Tests that stand beside their code, but take too long for every change. They run with the ones in this folder. */
export const LONG_TESTS = [
  "src/app/settings-form/options.test.ts",
  "src/cli/benchmark/command.test.ts",
  "src/cli/endings.test.ts",
  "src/cli/own-model/planner.test.ts",
  "src/engine/builder/schedule/schedule.test.ts",
  "src/engine/config/any-config.test.ts",
  "src/engine/model/gap.test.ts",
  "src/engine/scoring/network/rules.test.ts",
  "src/engine/scoring/pricing/pricing.test.ts",
  "src/examples/{algorithms,edges,edits,explain,full-assert,live,registry}.test.ts",
  "src/files/forms.test.ts",
  "src/files/tables/round-trip.test.ts",
  "src/config-files/drools/write-solver.test.ts",
  "workers/renaming.test.ts",
  "workers/service.test.ts",
];
