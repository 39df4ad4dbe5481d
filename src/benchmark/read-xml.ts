import { readPlannerBenchmark } from "../config-files/drools/benchmark.ts";
import { type Source, stemOf } from "../formats/source.ts";
import type { Benchmark, WantedDataset } from "./definition.ts";

export function readXmlBenchmark(source: Source): Benchmark {
  const { directory, parallel, warmUpSeconds, ranking, solvers } = readPlannerBenchmark(source);
  const datasets = new Map<string, WantedDataset>();
  const [datasetName, solverName] = [distinctNames(), distinctNames()];

  function datasetOf(model: string, path: string): WantedDataset {
    const key = `${model} ${path}`;
    const dataset = datasets.get(key) ?? {
      name: datasetName(stemOf({ name: path })),
      model,
      files: filesOf(path),
      options: [],
    };
    datasets.set(key, dataset);
    return dataset;
  }

  return {
    name: stemOf(source),
    file: source.name,
    solvers: solvers.map(({ name, exampleId, problemFiles, settings }) => ({
      name: solverName(name),
      datasets: problemFiles.map((path) => datasetOf(exampleId, path)),
      settings,
    })),
    datasets: [...datasets.values()],
    warmUp: { seconds: warmUpSeconds, shared: true },
    parallel,
    writePlans: solvers.some(({ writesPlans }) => writesPlans),
    ranking,
    folder: directory,
  };
}

/** Drools Planner names only the model of a machine reassignment, and finds the assignment beside it. */
function filesOf(path: string): string[] {
  const assignment = path.replace(/(?<=^|[\\/])model(_[^\\/]*\.txt)$/, "assignment$1");
  return assignment === path ? [path] : [path, assignment];
}

/** The XML allows a name twice. The second becomes "Name (2)". */
function distinctNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
    taken.add(free);
    return free;
  };
}
