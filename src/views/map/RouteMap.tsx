import { range } from "d3-array";
import { quadtree } from "d3-quadtree";
import { type ReactNode, useCallback, useContext, useEffect, useMemo, useRef, useState } from "react";
import type { MapPicture } from "../../planner/views/map.ts";
import type { CanvasSpots } from "../canvas-surface.ts";
import { InteractionContext } from "../interaction.ts";
import { type Marks, useMarks } from "../marks.ts";
import { type TipLines, tipText } from "../Tooltip.tsx";
import { usePrevious } from "../use-previous.ts";
import { type Frame, ZoomCanvas } from "../ZoomCanvas.tsx";
import { drawLand, type Land } from "./land.ts";
import type { Places } from "./places.ts";
import type { Route } from "./route.ts";
import { drawRoutes, type RouteMarks } from "./route-drawing.ts";
import { routeSpots } from "./route-spots.ts";
import { Tiles } from "./tiles.ts";

/** Memoise every array here: a new one redraws the map. */
interface Props {
  /** For screen readers. */
  readonly label: string;
  readonly picture: MapPicture;
  readonly places: Places;
  readonly land?: Land;
  /** The address of street tiles, if the user has asked for them. */
  readonly streets?: string;
  readonly routes: readonly Route[];
  /** Stops that are drawn with a ring. */
  readonly breaches: readonly number[];
  readonly describe: (place: number) => TipLines;
}

const MOST_ANIMATED = 1500;
/** With more places in sight, a drag to pan would mostly start on one. */
const MOST_GRABBED = 600;

/** Routes through places on a zoomable plane, or on a map if they are real. Stops on no route are grey dots. */
export function RouteMap({ label, picture, places, land, streets, routes, breaches, describe }: Props): ReactNode {
  const { owners, elements, stopCount, names, labels = names } = picture;
  const count = places.x.length;
  const earlier = usePrevious(routes);
  const { pickPoint } = useContext(InteractionContext);
  const all = useMarks();
  const marks = useMemo(() => marksOf(all, owners, elements), [all, owners, elements]);
  const street = useTiles(streets);
  const inSight = useRef(0);
  const drawn = useRef<readonly Route[]>(undefined);
  const draw = useCallback(
    (frame: Frame): void => {
      if (street.tiles && places.projection) street.tiles.draw(frame, places.projection);
      else if (land) drawLand(frame, land);
      // Only new routes fade in, and not a new tile or a new mark.
      const progress = drawn.current === routes ? 1 : frame.progress;
      if (progress === 1) drawn.current = routes;
      inSight.current = drawRoutes(
        { ...frame, progress },
        { places, stopCount, routes, earlier, breaches, labels, marks },
      );
    },
    [places, stopCount, routes, earlier, breaches, labels, land, street, marks],
  );

  // Built at the first hover: with many places it takes a moment.
  const nearest = useMemo(() => {
    let tree: ReturnType<typeof quadtree<number>> | undefined;
    return (x: number, y: number, reach: number): number | undefined => {
      tree ??= quadtree(
        range(places.x.length),
        (place) => places.x[place],
        (place) => places.y[place],
      );
      return tree.find(x, y, reach);
    };
  }, [places]);

  const spots: CanvasSpots = {
    ...routeSpots({ picture, places, routes, nearest, wordsFor: (place) => tipText(describe(place)) }),
    crowded: () => inSight.current > MOST_GRABBED,
    pick:
      pickPoint &&
      ((point) => {
        const found = places.locate(point);
        if (found) pickPoint(found);
      }),
  };

  return (
    <div className="relative flex min-h-0 min-w-0 flex-1 flex-col">
      <ZoomCanvas
        label={label}
        extent={places}
        maximumZoom={Math.max(picture.isOnGlobe ? 128 : 8, Math.sqrt(count) * 2)}
        draw={draw}
        animate={count <= MOST_ANIMATED}
        spots={spots}
        describe={(x, y, scale) => {
          const place = nearest(x, y, 16 / scale);
          return place === undefined ? undefined : describe(place);
        }}
      />
      {street.tiles && (
        <p className="absolute bottom-0 left-0 rounded-tr-sm bg-surface/85 px-1.5 text-2xs text-muted">
          {street.tiles.failed ? (
            <span role="alert" className="text-bad">
              The tile server sends no streets. Check its address, and that it lets other sites use it.
            </span>
          ) : (
            <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
              © OpenStreetMap contributors
            </a>
          )}
        </p>
      )}
    </div>
  );
}

/** A new object whenever a tile has come. */
function useTiles(address: string | undefined): { tiles?: Tiles } {
  const [state, setState] = useState<{ tiles?: Tiles }>({});
  useEffect(() => {
    const tiles: Tiles | undefined = address
      ? new Tiles(address, () => setState((now) => (now.tiles === tiles ? { tiles } : now)))
      : undefined;
    setState((now) => (tiles || now.tiles ? { tiles } : now));
    return () => tiles?.stop();
  }, [address]);
  return state;
}

function marksOf(marks: Marks, owners: string, elements: string): RouteMarks {
  const chosen = marks.selectedIn(owners);
  return {
    faint: ({ owner }) => owner !== chosen && !marks.litIn(owners).has(owner) && (marks.anyLit || chosen !== undefined),
    chosen,
    lit: [...marks.litIn(elements)],
    selected: marks.selectedIn(elements),
  };
}
