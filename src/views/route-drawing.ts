import { range } from "d3-array";
import { drawPin, drawRoundLook } from "./mark-drawing.ts";
import type { Places } from "./places.ts";
import type { Route } from "./RouteMap.tsx";
import type { Frame } from "./ZoomCanvas.tsx";

/** Places are known by their positions. */
export interface RouteMarks {
  /** Routes that do not stand out are drawn faintly. */
  readonly faint: (route: Route) => boolean;
  readonly lit: readonly number[];
  readonly selected?: number;
}

export interface Picture {
  readonly places: Places;
  readonly routes: readonly Route[];
  readonly earlier: readonly Route[];
  readonly depots: readonly number[];
  readonly breaches?: readonly number[];
  readonly nameOf?: (place: number) => string;
  readonly marks: RouteMarks;
}

const MOST_NAMED = 70;
/** More rings or pins than this would hide the map. */
const MOST_MARKED = 400;
const FAINT = 0.2;

/** Returns how many places are in sight. */
export function drawRoutes(
  frame: Frame,
  { places, routes, earlier, depots, breaches, nameOf, marks }: Picture,
): number {
  const { context, palette, progress } = frame;
  const count = places.x.length;
  const screen = project(places, frame);
  const radius = Math.max(0.5, Math.min(4, Math.sqrt((frame.width * frame.height) / (screen.inSight + 1)) / 14));
  // Lines of at most one device pixel take the canvas's fast path.
  const lineWidth = screen.inSight > 4000 ? 1 / context.getTransform().a : Math.max(1, radius * 0.55);
  const strength = (route: Route): number => (marks.faint(route) ? FAINT : 1);
  context.lineJoin = "round";
  context.lineWidth = lineWidth + Math.max(3, 2 * radius);
  for (const { stops, head = 0 } of routes) {
    if (head > 0) drawLegs(frame, screen, Array.prototype.slice.call(stops, 0, head + 1), palette.ink, 0.22, false);
  }
  context.lineWidth = lineWidth;
  const draw = (route: Route, opacity: number): void =>
    drawLegs(frame, screen, route.stops, palette.series(route.series), opacity * strength(route), true);
  if (progress < 1) for (const route of earlier) draw(route, 1 - progress);
  for (const route of routes) draw(route, Math.min(1, 0.4 + progress));

  const isLit = new Uint8Array(count);
  for (const place of marks.lit) isLit[place] = 1;
  const waiting = new Uint8Array(count).fill(1);
  for (const route of routes) {
    const { stops } = route;
    for (let at = 0; at < stops.length; at++) waiting[stops[at]] = 0;
    context.globalAlpha = strength(route);
    if (radius > 1) drawDots(context, screen, stops, radius, palette.series(route.series));
    if (places.isOneWay && screen.inSight <= MOST_MARKED) drawArrows(frame, screen, route, radius + 2);
    context.globalAlpha = 1;
    if (marks.lit.length === 0) continue;
    const lit = Array.from(stops).filter((place) => isLit[place]);
    drawDots(context, screen, lit, Math.max(1, radius), palette.series(route.series));
  }
  context.globalAlpha = 1;
  const unvisited = range(count).filter((place) => waiting[place]);
  drawDots(context, screen, unvisited, radius, palette.muted);
  drawMarks(frame, screen, depots, breaches ?? [], radius);
  if (nameOf && screen.inSight <= MOST_NAMED) drawNames(frame, screen, nameOf);
  drawLooks(frame, screen, routes, marks, radius);
  return screen.inSight;
}

/** An arrowhead halfway along each leg that has room for one. */
function drawArrows({ context, palette }: Frame, { x, y }: Screen, { stops, series }: Route, size: number): void {
  context.fillStyle = palette.series(series);
  context.beginPath();
  for (let at = 0; at < stops.length; at++) {
    const [from, to] = [stops[at], stops[(at + 1) % stops.length]];
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
    if (length < 4 * size) continue;
    const [across, down] = [(size * (x[to] - x[from])) / length, (size * (y[to] - y[from])) / length];
    const [left, top] = [(x[from] + x[to]) / 2, (y[from] + y[to]) / 2];
    context.moveTo(left + 1.5 * across, top + 1.5 * down);
    context.lineTo(left - 0.7 * down, top + 0.7 * across);
    context.lineTo(left + 0.7 * down, top - 0.7 * across);
  }
  context.fill();
}

function drawLooks(frame: Frame, screen: Screen, routes: readonly Route[], marks: RouteMarks, radius: number): void {
  const { x, y, outside } = screen;
  const lit = marks.lit.filter((place) => !outside[place]);
  for (const place of lit.slice(0, MOST_MARKED)) drawRoundLook(frame, "lit", x[place], y[place], radius + 2);
  const { selected } = marks;
  if (selected !== undefined) drawRoundLook(frame, "selected", x[selected], y[selected], radius + 1);
  for (const { stops, head = 0 } of routes) {
    // In a crowd, the band under the legs and a pin at its end have to do.
    for (let stop = screen.inSight > MOST_MARKED ? Math.max(1, head) : 1; stop <= head; stop++) {
      drawPin(frame, x[stops[stop]], y[stops[stop]] - 1, 13);
    }
  }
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
  { context }: Frame,
  { x, y, outside, equator }: Screen,
  stops: ArrayLike<number>,
  color: string,
  opacity: number,
  closed: boolean,
): void {
  if (stops.length < 2) return;
  context.globalAlpha = opacity;
  context.strokeStyle = color;
  context.beginPath();
  let pen = stops[closed ? stops.length - 1 : 0];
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
