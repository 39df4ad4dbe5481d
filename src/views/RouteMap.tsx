import { range } from "d3-array";
import { quadtree } from "d3-quadtree";
import { type ReactNode, useCallback, useMemo } from "react";
import { drawLand, useLand } from "./land.ts";
import type { Places } from "./places.ts";
import type { TipLines } from "./Tooltip.tsx";
import { usePrevious } from "./use-previous.ts";
import { type Frame, ZoomCanvas } from "./ZoomCanvas.tsx";

export interface Route {
  /** Positions in `places`, the depot first. The last stop is joined to the first. */
  readonly stops: ArrayLike<number>;
  /** Its colour in the palette's series. */
  readonly series: number;
  /** Drawn faintly, so that another stands out. */
  readonly dimmed?: boolean;
}

/** Memoise every array and function here: a new one redraws the map. */
interface Props {
  /** For screen readers. */
  readonly label: string;
  readonly places: Places;
  readonly routes: readonly Route[];
  /** Drawn as diamonds. */
  readonly depots: readonly number[];
  /** Places that break a hard rule, drawn with a ring. */
  readonly breaches?: readonly number[];
  /** Written beside a place when there is room. */
  readonly nameOf?: (place: number) => string;
  readonly describe: (place: number) => TipLines;
}

const MOST_ANIMATED = 1500;
const MOST_NAMED = 70;

/** Closed routes through places on a zoomable plane, or on a map if they are real. Places on no route are grey dots. */
export function RouteMap({ label, places, routes, depots, breaches, nameOf, describe }: Props): ReactNode {
  const count = places.x.length;
  const earlier = usePrevious(routes);
  const land = useLand(places);
  const draw = useCallback(
    (frame: Frame): void => {
      if (land) drawLand(frame, land);
      const { context, palette, progress } = frame;
      const screen = project(places, frame);
      const radius = Math.max(0.5, Math.min(4, Math.sqrt((frame.width * frame.height) / (screen.inSight + 1)) / 14));
      // Lines of at most one device pixel take the canvas's fast path.
      context.lineWidth = screen.inSight > 4000 ? 1 / context.getTransform().a : Math.max(1, radius * 0.55);
      context.lineJoin = "round";
      if (progress < 1) for (const route of earlier) drawLegs(frame, screen, route, 1 - progress);
      for (const route of routes) drawLegs(frame, screen, route, Math.min(1, 0.4 + progress));

      const waiting = new Uint8Array(count).fill(1);
      for (const { stops, series, dimmed } of routes) {
        for (let at = 0; at < stops.length; at++) waiting[stops[at]] = 0;
        context.globalAlpha = dimmed ? 0.2 : 1;
        if (radius > 1) drawDots(context, screen, stops, radius, palette.series(series));
      }
      context.globalAlpha = 1;
      drawDots(
        context,
        screen,
        range(count).filter((place) => waiting[place]),
        radius,
        palette.muted,
      );
      drawMarks(frame, screen, depots, breaches ?? [], radius);
      if (nameOf && screen.inSight <= MOST_NAMED) drawNames(frame, screen, nameOf);
    },
    [places, count, routes, earlier, depots, breaches, nameOf, land],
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

  return (
    <ZoomCanvas
      label={label}
      extent={places}
      maximumZoom={Math.max(8, Math.sqrt(count) * 2)}
      draw={draw}
      animate={count <= MOST_ANIMATED}
      describe={(x, y, scale) => {
        const place = nearest(x, y, 16 / scale);
        return place === undefined ? undefined : describe(place);
      }}
    />
  );
}

interface Screen {
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** One bit for each edge of the canvas that a place lies beyond (Cohen and Sutherland). */
  readonly outside: Uint8Array;
  readonly inSight: number;
  readonly equator: number;
}

function project(places: Places, { left, top, scale, width, height }: Frame): Screen {
  const count = places.x.length;
  const [x, y, outside] = [new Float32Array(count), new Float32Array(count), new Uint8Array(count)];
  let inSight = 0;
  for (let place = 0; place < count; place++) {
    x[place] = left + places.x[place] * scale;
    y[place] = top + places.y[place] * scale;
    outside[place] = (x[place] < 0 ? 1 : x[place] > width ? 2 : 0) | (y[place] < 0 ? 4 : y[place] > height ? 8 : 0);
    if (!outside[place]) inSight++;
  }
  return { x, y, outside, inSight, equator: (places.equator ?? Number.POSITIVE_INFINITY) * scale };
}

function drawLegs(
  { context, palette }: Frame,
  { x, y, outside, equator }: Screen,
  route: Route,
  opacity: number,
): void {
  const { stops } = route;
  if (stops.length < 2) return;
  context.globalAlpha = route.dimmed ? opacity * 0.2 : opacity;
  context.strokeStyle = palette.series(route.series);
  context.beginPath();
  let pen = stops[stops.length - 1];
  context.moveTo(x[pen], y[pen]);
  for (let at = 0; at < stops.length; at++) {
    const to = stops[at];
    if (Math.abs(x[to] - x[pen]) + Math.abs(y[to] - y[pen]) < 1) continue;
    if (Math.abs(x[to] - x[pen]) > equator / 2) {
      // The short way leaves the map at one side and comes back at the other.
      const half = (x[to] - x[pen] - Math.sign(x[to] - x[pen]) * equator) / 2;
      context.lineTo(x[pen] + half, (y[pen] + y[to]) / 2);
      context.moveTo(x[to] - half, (y[pen] + y[to]) / 2);
    }
    if (outside[pen] & outside[to]) context.moveTo(x[to], y[to]);
    else context.lineTo(x[to], y[to]);
    pen = to;
  }
  context.stroke();
}

function drawDots(
  context: CanvasRenderingContext2D,
  screen: Screen,
  places: ArrayLike<number>,
  radius: number,
  color: string,
): void {
  const { x, y, outside } = screen;
  context.fillStyle = color;
  for (let at = 0; at < places.length; at++) {
    const place = places[at];
    if (outside[place]) continue;
    if (radius <= 1) context.fillRect(x[place] - radius, y[place] - radius, 2 * radius, 2 * radius);
    else {
      context.beginPath();
      context.arc(x[place], y[place], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

function drawMarks(
  { context, palette }: Frame,
  { x, y }: Screen,
  depots: readonly number[],
  breaches: readonly number[],
  radius: number,
): void {
  context.lineWidth = 2;
  context.strokeStyle = palette.bad;
  for (const place of breaches) {
    context.beginPath();
    context.arc(x[place], y[place], radius + 3, 0, 2 * Math.PI);
    context.stroke();
  }
  context.strokeStyle = palette.surface;
  context.fillStyle = palette.ink;
  for (const place of depots) {
    context.beginPath();
    for (const [right, down] of [
      [9, 0],
      [0, 9],
      [-9, 0],
      [0, -9],
    ])
      context.lineTo(x[place] + right, y[place] + down);
    context.closePath();
    context.fill();
    context.stroke();
  }
}

function drawNames(
  { context, palette, width }: Frame,
  { x, y, outside }: Screen,
  nameOf: (place: number) => string,
): void {
  context.font = palette.font(11);
  context.textBaseline = "middle";
  context.lineWidth = 3;
  context.strokeStyle = palette.surface;
  context.fillStyle = palette.muted;
  const written: { left: number; right: number; y: number }[] = [];
  for (let place = 0; place < x.length; place++) {
    if (outside[place]) continue;
    const name = nameOf(place);
    const length = context.measureText(name).width;
    const left = x[place] + 10 + length < width ? x[place] + 10 : x[place] - 10 - length;
    const right = left + length;
    if (written.some((other) => left < other.right + 4 && other.left < right + 4 && Math.abs(other.y - y[place]) < 13))
      continue;
    written.push({ left, right, y: y[place] });
    context.strokeText(name, left, y[place]);
    context.fillText(name, left, y[place]);
  }
}
