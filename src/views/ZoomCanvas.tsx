import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { Crosshair, Maximize, Minus, Plus } from "lucide-react";
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { type CanvasSpots, canvasSurface, type Viewport } from "./canvas-surface.ts";
import { ARROWS } from "./drag/keys.ts";
import { useSurface } from "./drag/use-hand.ts";
import { type Palette, usePalette } from "./palette.ts";
import { type TipLines, tip, tipText } from "./Tooltip.tsx";
import { type Size, useSize } from "./use-size.ts";

export interface Frame extends Viewport {
  readonly context: CanvasRenderingContext2D;
  readonly palette: Palette;
  /** Runs from 0 to 1 just after `draw` changed, if the canvas animates. Otherwise 1. */
  readonly progress: number;
}

interface Props {
  /** For screen readers. */
  readonly label: string;
  /** The drawing runs from 0, 0 to here, in its own units. */
  readonly extent: Size;
  readonly maximumZoom: number;
  /** Called whenever it, the viewport or the theme changes, so memoise it. */
  readonly draw: (frame: Frame) => void;
  /** What lies at a point of the drawing. `scale` is pixels to the unit. */
  readonly describe?: (x: number, y: number, scale: number) => TipLines | undefined;
  /** For drawings that are cheap enough to repeat every frame. */
  readonly animate?: boolean;
  /** For a drawing whose things can be selected and moved. */
  readonly spots?: CanvasSpots;
}

const MARGIN = 16;
const ANIMATION_MILLISECONDS = 140;
const PAN_PIXELS = 60;

/** A canvas that fills its parent, and zooms and pans by wheel, drag, pinch, buttons and keys. */
export function ZoomCanvas({ label, extent, maximumZoom, draw, describe, animate = false, spots }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(holder);
  const palette = usePalette();
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(() => zoom<HTMLCanvasElement, unknown>().duration(0), []);

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    behaviour
      .scaleExtent([1, Math.max(1, maximumZoom)])
      .translateExtent([
        [0, 0],
        [width, height],
      ])
      // One finger scrolls the page until the drawing is zoomed in.
      .filter((event) => (event.touches ? event.touches.length > 1 || zoomTransform(element).k > 1 : !event.button))
      .on("zoom", (event) => setTransform(event.transform));
    select(element).call(behaviour);
    return () => void select(element).on(".zoom", null);
  }, [behaviour, maximumZoom, width, height]);

  const fit = Math.min((width - 2 * MARGIN) / (extent.width || 1), (height - 2 * MARGIN) / (extent.height || 1));

  // A tray or a banner that comes or goes resizes the canvas. What was in the middle stays there.
  const fitted = useRef({ width, height, fit });
  useEffect(() => {
    const [element, before] = [canvas.current, fitted.current];
    if (!element || fit <= 0) return;
    fitted.current = { width, height, fit };
    const zoomed = zoomTransform(element);
    if (zoomed.k === 1 || before.fit <= 0) return;
    const [x, y] = zoomed.invert([before.width / 2, before.height / 2]);
    const growth = fit / before.fit;
    behaviour.translateTo(
      select(element),
      width / 2 + growth * (x - before.width / 2),
      height / 2 + growth * (y - before.height / 2),
    );
  }, [behaviour, width, height, fit]);

  const viewport = useMemo((): Viewport => {
    const [left, top] = transform.apply([(width - extent.width * fit) / 2, (height - extent.height * fit) / 2]);
    return { width, height, left, top, scale: fit * transform.k };
  }, [width, height, extent.width, extent.height, fit, transform]);

  const changed = useRef({ draw, at: Number.NEGATIVE_INFINITY });
  const ratio = Math.min(2, devicePixelRatio);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || viewport.scale <= 0) return;
    if (changed.current.draw !== draw) changed.current = { draw, at: performance.now() };
    const moving = animate && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    let request = 0;
    const paint = (): void => {
      const time = moving ? Math.min(1, (performance.now() - changed.current.at) / ANIMATION_MILLISECONDS) : 1;
      context.reset();
      context.scale(ratio, ratio);
      draw({ ...viewport, context, palette, progress: 1 - (1 - time) ** 3 });
      if (time < 1) request = requestAnimationFrame(paint);
    };
    paint();
    return () => cancelAnimationFrame(request);
  }, [draw, viewport, palette, animate, ratio]);

  const zoomBy = (factor: number): void => void (canvas.current && behaviour.scaleBy(select(canvas.current), factor));
  const panBy = (across: number, down: number): void => {
    if (canvas.current) behaviour.translateBy(select(canvas.current), -across / transform.k, -down / transform.k);
  };
  useSurface(canvas, spots && canvasSurface(canvas, viewport, panBy, transform.k > 1, spots));
  const onKeyDown = (event: KeyboardEvent<HTMLCanvasElement>): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const pan = ARROWS[event.key];
    if (pan) panBy(pan[0] * PAN_PIXELS, pan[1] * PAN_PIXELS);
    else if (event.key === "+" || event.key === "=") zoomBy(2);
    else if (event.key === "-") zoomBy(0.5);
    else if (event.key === "0") zoomBy(0);
    else return;
    event.preventDefault();
  };
  const onPointer = ({ currentTarget, nativeEvent }: PointerEvent<HTMLCanvasElement>): void => {
    const { left, top, scale } = viewport;
    const lines = describe?.((nativeEvent.offsetX - left) / scale, (nativeEvent.offsetY - top) / scale, scale);
    currentTarget.dataset.tip = tipText(lines ?? []);
  };

  const buttons = [
    { name: "Zoom in", Icon: Plus, factor: 2, possible: transform.k < maximumZoom },
    { name: "Zoom out", Icon: Minus, factor: 0.5, possible: transform.k > 1 },
    { name: "Show all", Icon: Maximize, factor: 0, possible: transform.k > 1 },
  ];
  return (
    <div ref={holder} className="relative min-h-0 flex-1 overflow-hidden">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${label}. Plus and minus zoom, the arrow keys pan.${spots ? (spots.pick ? " Enter chooses the middle." : " After Enter they go from thing to thing.") : ""}`}
        tabIndex={0}
        width={Math.round(width * ratio)}
        height={Math.round(height * ratio)}
        className={`peer absolute inset-0 size-full -outline-offset-2 ${transform.k > 1 ? "touch-none" : "touch-pan-y"} ${spots?.pick ? "cursor-crosshair" : transform.k > 1 ? "cursor-move" : ""}`}
        onKeyDown={onKeyDown}
        onPointerMove={onPointer}
        onPointerDown={onPointer}
      />
      {spots?.pick && (
        <Crosshair
          aria-hidden
          className="pointer-events-none absolute inset-0 m-auto hidden size-6 text-accent peer-focus-visible:block"
        />
      )}
      {maximumZoom > 1 && (
        <div data-overlay className="absolute right-3 bottom-1 flex rounded-lg border bg-surface shadow-xs sm:flex-col">
          {buttons.map(({ name, Icon, factor, possible }) => (
            <button
              key={name}
              type="button"
              aria-label={name}
              aria-disabled={!possible}
              className="grid size-8 place-items-center rounded-lg hover:bg-sunken aria-disabled:text-line-strong"
              onClick={() => zoomBy(factor)}
              {...tip(name)}
            >
              <Icon className="size-4" />
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
