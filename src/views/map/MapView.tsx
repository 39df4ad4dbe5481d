import { type ReactNode, useMemo, useState } from "react";
import type { Snapshot } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { MapPicture } from "../../planner/views/map.ts";
import { useBlame } from "../blame.ts";
import { missingFrom, unlist } from "../drag/moves.ts";
import type { LegendItem } from "../Legend.tsx";
import { useMarks } from "../marks.ts";
import { routeColour } from "../palette.ts";
import { Segmented } from "../Segmented.tsx";
import type { TipLines } from "../Tooltip.tsx";
import { Waiting } from "../Tray.tsx";
import { ViewFrame } from "../ViewFrame.tsx";
import type { PictureProps } from "../view.ts";
import { useLand } from "./land.ts";
import { layOut } from "./places.ts";
import { RouteList } from "./RouteList.tsx";
import { RouteMap } from "./RouteMap.tsx";
import type { Route } from "./route.ts";
import { StreetsButton, useStreets } from "./StreetsButton.tsx";

const AXES = [
  { value: "plane", label: "x, y" },
  { value: "map", label: "Latitude, longitude" },
] as const;
/** Of a fleet this small, the unused vehicles are listed too. */
const SMALL_FLEET = 12;

/** The same array for as long as its numbers are the same, since a new one redraws the map. */
function useSteady(numbers: readonly number[]): readonly number[] {
  const [kept, keep] = useState(numbers);
  if (kept.length === numbers.length && kept.every((one, at) => one === numbers[at])) return kept;
  keep(numbers);
  return numbers;
}

/** The routes in use, and those on offer: all of a small fleet, and else one from each depot. */
function useRoutes({ owners, elements, variable, routes }: MapPicture, snapshot: Snapshot): Route[] {
  const [marks, blame] = [useMarks(), useBlame()];
  const lists = snapshot.lists[variable];
  const heads = useSteady(
    lists.map((stops, index) => {
      let head = marks.headOf({ list: owners, index }, elements, stops);
      while (head < stops.length && blame.isPinned({ list: elements, index: stops[head] })) head++;
      return head;
    }),
  );
  // A dated picture comes anew with each plan, though this much of it stays.
  const key = JSON.stringify(routes.map(({ name, start, end, available }) => [name, start, end, available]));
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the routes.
  return useMemo(() => {
    const offered = new Set<number>();
    return routes.flatMap(({ name, start, end, available }, owner): Route[] => {
      const isOffered = available && (routes.length <= SMALL_FLEET || !offered.has(start));
      if (lists[owner].length === 0 && !isOffered) return [];
      if (lists[owner].length === 0) offered.add(start);
      return [{ owner, name, start, end, stops: lists[owner], head: heads[owner] }];
    });
  }, [key, lists, heads]);
}

export function MapView({ picture, snapshot }: PictureProps<MapPicture>): ReactNode {
  const { variable, owners, elements, nouns, names, stopCount, late, fingerprint, isOnGlobe, estimated } = picture;
  const blame = useBlame();
  // A flat file does not say which of its two coordinates points north, so the guess can be overruled.
  const [axes, setAxes] = useState<"plane" | "map">(picture.latitudeFirst ? "map" : "plane");
  const streets = useStreets(({ address }) => (isOnGlobe ? address : undefined));
  // biome-ignore lint/correctness/useExhaustiveDependencies: the fingerprint stands for the picture's positions.
  const places = useMemo(() => layOut(picture, axes === "map", Boolean(streets)), [fingerprint, axes, streets]);
  const land = useLand(places);
  const routes = useRoutes(picture, snapshot);
  const used = routes.filter(({ stops }) => stops.length > 0);
  const isFleet = picture.routes.length > 1;
  const isRinged = (index: number): boolean => late?.[index] ?? blame.mark([{ list: elements, index }]) === "breach";
  const breaches = useSteady(
    late || blame.breaches(elements) > 0 ? used.flatMap(({ stops }) => Array.from(stops).filter(isRinged)) : [],
  );

  function describe(place: number): TipLines {
    const own = [names[place], ...(picture.tips[place] ?? [])];
    if (place >= stopCount) return own;
    const reasons = blame.lines([{ list: elements, index: place }]).filter((line) => line.startsWith("✕"));
    const route = used.find(({ stops }) => stops.includes(place));
    if (!route) return [...own, "On no route", ...reasons];
    const { name, stops, start, end } = route;
    const at = stops.indexOf(place);
    const [before, after] = [names[stops[at - 1] ?? start], names[stops[at + 1] ?? end]];
    const turn = `${isFleet ? `${name}, stop` : "Stop"} ${figure(at + 1)} of ${figure(stops.length)}`;
    return [...own, turn, before && after && `After ${before}, before ${after}`, ...reasons];
  }

  const waiting = missingFrom(snapshot.lists[variable], stopCount);
  const faulty = used.filter(({ owner }) => blame.mark([{ list: owners, index: owner }]) === "breach").length;
  const away = picture.routes.filter(({ available }) => !available).length;
  // One route's own depot is a place like its stops.
  const isTour = !isFleet && places.x.length === stopCount + 1 && routes[0]?.start === routes[0]?.end;
  const all = plural(stopCount + Number(isTour), ...nouns.stop);
  const summary = [
    waiting.length > 0 ? `${all}, ${figure(waiting.length)} on no route` : isTour ? `One tour through ${all}` : all,
    isFleet &&
      `${plural(used.length, ...nouns.owner)} in use${picture.note ? ` (${picture.note})` : ""}${faulty > 0 ? `, ${figure(faulty)} breaking a rule` : ""}`,
    away > 0 && `${figure(away)} out of service`,
    estimated && "Positions are estimated from distances",
  ];
  const legend: (LegendItem | false)[] = [
    places.x.length > stopCount && { label: picture.depotName ?? "Depot", mark: "diamond", color: "var(--color-ink)" },
    { label: isFleet ? `A ${nouns.owner[0]}'s route` : "Route", mark: "line", color: routeColour(0) },
    waiting.length > 0 && { label: "On no route", mark: "dot", color: "var(--color-muted)" },
    breaches.length > 0 && { label: late ? "Late" : "Breaks a must", mark: "ring", color: "var(--color-bad)" },
  ];
  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === elements ? { name: names[index], out: unlist(snapshot, variable, index) } : undefined
      }
      hint={`Drag onto a leg${isFleet ? ` or a ${nouns.owner[0]}` : ""}`}
      summary={summary.filter(Boolean).join(" · ")}
      controls={
        isOnGlobe ? (
          <StreetsButton />
        ) : (
          picture.latitudeFirst !== undefined &&
          !estimated && <Segmented label="Read coordinates as" value={axes} options={AXES} onChange={setAxes} />
        )
      }
      legend={legend.filter((item) => item !== false)}
    >
      {land?.seemsSwapped && (
        <p role="alert" className="mx-4 mb-2 rounded-lg border border-warn px-3 py-1.5 text-sm">
          These places lie in the sea, and would be on land with latitude and longitude swapped. Check the two columns.
        </p>
      )}
      <Waiting
        title={`${plural(waiting.length, ...nouns.stop)} on no route`}
        list={elements}
        items={waiting}
        chip={(stop) => ({ content: (picture.labels ?? names)[stop], tip: describe(stop) })}
      />
      <div className="flex min-h-0 flex-1 flex-col sm:flex-row">
        <RouteMap label={`A map of ${all}`} {...{ picture, places, land, streets, routes, breaches, describe }} />
        {isFleet && (
          <RouteList picture={picture} places={places} routes={picture.routes.length <= SMALL_FLEET ? routes : used} />
        )}
      </div>
    </ViewFrame>
  );
}
