import type { RefObject } from "react";
import type { Ref } from "../engine/index.ts";
import type { Shape, Spot, Spots, Surface } from "./drag/surface.ts";
import type { Point } from "./interaction.ts";
import type { Size } from "./use-size.ts";

/** A point of the drawing lands on the canvas at `left + x * scale`, `top + y * scale`, in CSS pixels. */
export interface Viewport extends Size {
  readonly left: number;
  readonly top: number;
  readonly scale: number;
}

/** The spots of a drawing, in its own units. */
export interface CanvasSpots extends Spots, Pick<Surface, "crowded"> {
  /** The spot that is nearest to a point, and within `reach` of it. */
  at(point: Point, reach: number, carried?: Ref): Spot | undefined;
  shape(spot: Spot, carried?: Ref): Shape | undefined;
  /** While set, a click gives a point instead of selecting. */
  readonly pick?: (point: Point) => void;
}

/** In pixels: how near a pointer must come, the least size of an outline, and the room kept around what is shown. */
const [REACH, LEAST_SIZE, MARGIN] = [matchMedia("(pointer: coarse)").matches ? 18 : 9, 18, 8];

export function canvasSurface(
  canvas: RefObject<HTMLElement | null>,
  { left, top, scale, width, height }: Viewport,
  panBy: (across: number, down: number) => void,
  zoomed: boolean,
  spots: CanvasSpots,
): Surface {
  const corner = (): Point => canvas.current?.getBoundingClientRect() ?? { x: 0, y: 0 };
  const inDrawing = (point: Point | undefined): Point => {
    const [x, y] = point ? [point.x - corner().x, point.y - corner().y] : [width / 2, height / 2];
    return { x: (x - left) / scale, y: (y - top) / scale };
  };
  const inWindow = ({ x, y }: Point): Point => ({ x: corner().x + left + x * scale, y: corner().y + top + y * scale });
  const { pick } = spots;
  return {
    ...spots,
    pans: true,
    scrollBy: zoomed ? panBy : undefined,
    crowded: () => zoomed && spots.crowded?.() === true,
    pick: pick && ((point) => pick(inDrawing(point))),
    at: (point, carried) => spots.at(inDrawing(point), REACH / scale, carried),
    first: () => spots.at(inDrawing(undefined), Number.POSITIVE_INFINITY),

    shape(spot, carried) {
      const shape = spots.shape(spot, carried);
      if (!shape) return undefined;
      const { x, y } = inWindow({ x: shape.x + shape.width / 2, y: shape.y + shape.height / 2 });
      const [across, down] = [shape.width, shape.height].map((length) => Math.max(LEAST_SIZE, length * scale));
      const line = shape.line?.map(inWindow);
      return { ...shape, x: x - across / 2, y: y - down / 2, width: across, height: down, line };
    },

    reveal(spot, carried) {
      const shape = spots.shape(spot, carried);
      if (!shape) return;
      const [x, y] = [left + (shape.x + shape.width / 2) * scale, top + (shape.y + shape.height / 2) * scale];
      if (Math.min(x, y, width - x, height - y) < MARGIN) panBy(x - width / 2, y - height / 2);
    },
  };
}
