import { examples, findExample } from "../examples/registry.ts";
import type { Listing } from "../planner/planner.ts";
import { isModelPath, loadOwnModel } from "./own-model/load.ts";
import { print } from "./streams.ts";
import { table } from "./terminal.ts";

export async function datasetsCommand(
  exampleId: string | undefined,
  flags: { readonly json?: boolean },
): Promise<void> {
  const listings =
    exampleId === undefined
      ? examples
      : [isModelPath(exampleId) ? await loadOwnModel(exampleId) : findExample(exampleId)];
  print(
    flags.json
      ? JSON.stringify(Object.fromEntries(listings.map((listing) => [listing.id, asJson(listing)])))
      : listings.map(asText).join("\n\n"),
  );
}

const asJson = ({ sizes, datasets, realPlaces, catalogue, options = [] }: Listing): Record<string, unknown> => ({
  unit: sizes.unit,
  generated: datasets,
  realPlaces: realPlaces && { name: realPlaces.name, size: realPlaces.size },
  catalogue,
  options: options.map(({ name, description }) => ({ name, description })),
});

const SOURCES: Partial<Record<string, string>> = { sample: "The planner's own", empty: "Tables without rows" };

function asText({ id, description: summary, sizes, datasets, realPlaces, catalogue, options = [] }: Listing): string {
  const rows = [
    ["name", sizes.unit, "best published", "source"],
    ...datasets.map(({ name, size }) => [name, size, "", SOURCES[name] ?? "Generated"]),
    ...(realPlaces ? [[realPlaces.name, realPlaces.size, "", "Real places, from the city-timezones package"]] : []),
    ...catalogue.map(({ name, size, bestKnown, bestKnownSource }) => [
      name,
      size,
      bestKnown ?? "",
      bestKnownSource ?? "",
    ]),
  ];
  const variants = options.map(({ name, description }) => `  --option ${name}: ${description}`);
  return [summary ? `${id}: ${summary}` : id, table(rows), ...variants].join("\n");
}
