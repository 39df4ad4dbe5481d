import { Pin, TriangleAlert } from "lucide-react";
import { type ReactNode, useContext } from "react";
import { plural } from "../../formats/message-text.ts";
import type { MapPicture } from "../../planner/views/map.ts";
import { useBlame } from "../blame.ts";
import { CapacityBar, Load } from "../CapacityBar.tsx";
import { firstSpot } from "../drag/surface.ts";
import { InteractionContext } from "../interaction.ts";
import type { ListSpots } from "../list-surface.ts";
import { useMarks } from "../marks.ts";
import { routeColour } from "../palette.ts";
import { type TipLines, tip, tipText } from "../Tooltip.tsx";
import { VirtualList } from "../VirtualList.tsx";
import { cheapestGap, dropInto } from "./dropping.ts";
import type { Places } from "./places.ts";
import type { Route } from "./route.ts";

interface Props {
  readonly picture: MapPicture;
  readonly places: Places;
  /** All that are in use, and the unused ones to show. */
  readonly routes: readonly Route[];
}

const HEIGHT = 40;
/** A phone shows the routes in one line, which is not virtualised. */
const MOST_IN_LINE = 60;

/** The key to a map's colours: each route with its load. A stop that is dropped on one goes where its detour is least. */
export function RouteList({ picture, places, routes }: Props): ReactNode {
  const { owners, elements, nouns, amounts } = picture;
  const { select } = useContext(InteractionContext);
  const [marks, blame] = [useMarks(), useBlame()];
  const hasLoads = picture.routes.some(({ capacity }) => capacity !== undefined);
  const loadOf = ({ owner, stops }: Route): number =>
    amounts ? stops.reduce((sum, stop) => sum + (amounts[stop] ?? 0), 0) : (picture.routes[owner].load ?? 0);
  const tipOf = ({ owner, name, stops }: Route): TipLines => [
    name,
    stops.length > 0 ? plural(stops.length, ...nouns.stop) : "Not in use",
    ...(picture.routes[owner].tip ?? []),
    ...blame.lines([{ list: owners, index: owner }]).filter((line) => line.startsWith("✕")),
  ];
  const spots: ListSpots = {
    aside: true,
    contents: ({ row, column }) =>
      column === 0 && row in routes
        ? { things: [{ list: owners, index: routes[row].owner }], words: tipText(tipOf(routes[row])) }
        : undefined,
    find: (things) =>
      firstSpot(things, ({ list, index }) => {
        const row = list === owners ? routes.findIndex(({ owner }) => owner === index) : -1;
        return row < 0 ? undefined : { row, column: 0 };
      }),
    drop: ({ list, index }, { row }) =>
      list === elements && row in routes
        ? dropInto(picture, routes[row], index, cheapestGap(places, routes[row], index))
        : undefined,
  };

  function button(route: Route): ReactNode {
    const { owner, name, head, stops } = route;
    const { capacity } = picture.routes[owner];
    const thing = { list: owners, index: owner };
    const chosen = marks.selectedIn(owners) === owner;
    return (
      <button
        key={owner}
        type="button"
        aria-pressed={chosen}
        data-column={0}
        data-look={marks.look([thing])?.replace("pinned", "")}
        className="flex h-full shrink-0 flex-col justify-center gap-0.5 rounded-lg px-2 text-xs -outline-offset-2 hover:bg-accent-soft aria-pressed:bg-accent-soft sm:w-full"
        onClick={() => select(chosen ? undefined : thing)}
        {...tip(...tipOf(route))}
      >
        <span className="flex w-full items-center gap-1">
          {blame.mark([thing]) === "breach" && (
            <TriangleAlert role="img" aria-label="Breaks a must" className="size-3.5 shrink-0 text-bad" />
          )}
          {head > 0 && (
            <Pin role="img" aria-label={`${plural(head, "stop")} pinned`} className="size-3 shrink-0 fill-current" />
          )}
          <span className={`truncate font-medium ${stops.length > 0 ? "" : "text-muted"}`}>{name}</span>
          {capacity === undefined ? (
            <span className="ml-auto shrink-0 text-2xs text-muted tabular-nums">{plural(stops.length, "stop")}</span>
          ) : (
            <Load load={loadOf(route)} capacity={capacity} />
          )}
        </span>
        <span className="flex w-full in-data-[look~=dim]:opacity-30">
          {capacity === undefined || (stops.length > 0 && loadOf(route) === 0) ? (
            <span className="h-1 flex-1 rounded-full" style={{ backgroundColor: routeColour(owner) }} />
          ) : (
            <CapacityBar capacity={capacity} color={routeColour(owner)} parts={[{ key: 0, amount: loadOf(route) }]} />
          )}
        </span>
      </button>
    );
  }

  const label = `${hasLoads ? "Load" : "Route"} of each ${nouns.owner[0]}`;
  const heading = hasLoads && `${picture.loadName ?? "Load"} / capacity`;
  const used = routes.filter(({ stops }) => stops.length > 0);
  return (
    <>
      <div data-overlay className="flex w-44 shrink-0 flex-col px-2 max-sm:hidden">
        {heading && routes.length > 0 && <p className="truncate px-2 pb-1 text-right text-2xs text-muted">{heading}</p>}
        {routes.length === 0 ? (
          <p className="m-auto px-2 text-center text-muted text-xs">Each {nouns.owner[0]} in use will show here.</p>
        ) : (
          <VirtualList label={label}>
            {() => ({ count: routes.length, height: HEIGHT, spots, row: (at) => button(routes[at]) })}
          </VirtualList>
        )}
      </div>
      <div data-overlay className="flex h-10 shrink-0 overflow-x-auto px-2 empty:hidden sm:hidden">
        {heading && used.length > 0 && <p className="shrink-0 self-center px-2 text-2xs text-muted">{heading}</p>}
        {used.slice(0, MOST_IN_LINE).map(button)}
      </div>
    </>
  );
}
