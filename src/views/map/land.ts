import { type GeoProjection, geoContains, geoPath } from "d3-geo";
import { useEffect, useState } from "react";
import { feature, mesh } from "topojson-client";
import type { Frame } from "../ZoomCanvas.tsx";
import type { Places } from "./places.ts";

type Atlas = Parameters<typeof mesh>[0];

/** Outlines in the coordinates of the places. */
export interface Land {
  /** The places lie in the sea, and would not if latitude and longitude were swapped. */
  readonly seemsSwapped: boolean;
  readonly shore: Path2D;
  readonly borders: Path2D;
}

/** The land around real places, once its outlines have loaded. The routes do not need it, so it may never come. */
export function useLand(places: Places): Land | undefined {
  const [loaded, setLoaded] = useState<{ places: Places; land: Land }>();
  useEffect(() => {
    const { projection, equator, samples = [] } = places;
    if (!projection) return;
    (equator ? import("world-atlas/countries-110m.json?raw") : import("world-atlas/countries-50m.json?raw")).then(
      (file) => setLoaded({ places, land: outline(JSON.parse(file.default), projection, samples) }),
      (error) => console.warn("The map could not be loaded.", error),
    );
  }, [places]);
  return loaded?.places === places ? loaded.land : undefined;
}

function outline(atlas: Atlas, projection: GeoProjection, samples: readonly [number, number][]): Land {
  const land = feature(atlas, atlas.objects.land);
  const isOnLand = (point: [number, number]): boolean => geoContains(land, point);
  const trace = geoPath(projection);
  const borders = mesh(atlas, atlas.objects.countries as Parameters<typeof mesh>[1], (one, other) => one !== other);
  return {
    seemsSwapped:
      !samples.some(isOnLand) && samples.some(([east, north]) => Math.abs(east) <= 90 && isOnLand([north, east])),
    shore: new Path2D(trace(land) ?? ""),
    borders: new Path2D(trace(borders) ?? ""),
  };
}

export function drawLand({ context, palette, left, top, scale }: Frame, { shore, borders }: Land): void {
  context.save();
  context.transform(scale, 0, 0, scale, left, top);
  context.fillStyle = palette.sunken;
  context.fill(shore);
  // Lines of at most one device pixel take the canvas's fast path.
  context.lineWidth = 1 / context.getTransform().a;
  context.strokeStyle = palette["line-strong"];
  context.globalAlpha = 0.6;
  context.stroke(borders);
  context.restore();
}
