import type { ComponentType } from "react";
import type { Loaded } from "../../../workers/protocol.ts";
import type { Picture } from "../../planner/views/picture.ts";
import type { ReactPicture } from "../../planner/views/view.ts";
import { KINDS } from "../../views/kinds.ts";
import type { PictureProps, ViewProps } from "../../views/view.ts";
import { hostOf } from "./host.ts";

type Drawer = ComponentType<PictureProps<never> & ViewProps<unknown>>;

const ownViews = import.meta.glob<Drawer>("../../examples/*/view/View.tsx", { import: "View" });
const rules = import.meta.glob<string>("../../examples/*/rules.ts", { query: "?raw", import: "default" });

const loading = new Map<string, Promise<Drawer>>();
const loaded = new Map<string, Drawer>();

const keyOf = (picture: Picture): string =>
  picture.kind === "react" ? `../../examples/${(picture as ReactPicture).folder}/view/View.tsx` : picture.kind;

function load(key: string): Promise<Drawer> {
  const fetch = (ownViews[key] ?? KINDS[key]) as (() => Promise<Drawer>) | undefined;
  if (!fetch) return Promise.reject(new Error(`There is no kind of view called "${key}".`));
  const promise = loading.get(key) ?? fetch();
  loading.set(key, promise);
  promise.then(
    (drawer) => loaded.set(key, drawer),
    () => loading.delete(key),
  );
  return promise;
}

/** The component that draws a picture, or the promise of it. */
export const drawerOf = (picture: Picture): Drawer | Promise<Drawer> =>
  loaded.get(keyOf(picture)) ?? load(keyOf(picture));

/** Fetches what most views are made of, while the worker is still preparing the problem. */
export async function preloadViews(): Promise<void> {
  await load("grid").catch(() => undefined);
}

export const loadDrawers = (pictures: readonly Picture[]): Promise<unknown> => Promise.all(pictures.map(drawerOf));

/** The code behind a planner's rules, if it is known. */
export function sourceOf({ about, example }: Loaded): { file: string; read(): Promise<string> } | undefined {
  const host = hostOf(example);
  const source = about.source ?? (host?.source ? { file: host.file, text: host.source } : undefined);
  if (source) return { file: source.file, read: async () => source.text };
  const read = rules[`../../examples/${example}/rules.ts`] as (() => Promise<string>) | undefined;
  return read ? { file: "rules.ts", read } : undefined;
}
