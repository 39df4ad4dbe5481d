import type { ComponentType } from "react";
import type { About, ViewProps } from "../../views/view.ts";
import { hostOf } from "./host.ts";

/** The half of an example that the page loads. */
export interface ExampleFace {
  readonly View: ComponentType<ViewProps<unknown>>;
  readonly about: About;
  readonly rulesSource: string;
}

const views = import.meta.glob<Omit<ExampleFace, "rulesSource">>("../../examples/*/view/View.tsx");
const rules = import.meta.glob<string>("../../examples/*/rules.ts", { query: "?raw", import: "default" });

export async function loadFace(id: string): Promise<ExampleFace> {
  const host = hostOf(id);
  if (host) {
    const about = { problem: [host.listing.description], credits: "", costName: "Penalty" };
    return { View: host.View ?? (() => null), about, rulesSource: host.source ?? "" };
  }
  const folder = `../../examples/${id}`;
  const [view, source] = [views[`${folder}/view/View.tsx`], rules[`${folder}/rules.ts`]];
  if (!view || !source) throw new Error(`The example ${id} needs a View.tsx and a rules.ts in its folder.`);
  const [{ View, about }, rulesSource] = await Promise.all([view(), source()]);
  return { View, about, rulesSource };
}
