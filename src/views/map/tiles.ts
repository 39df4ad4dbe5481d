import type { GeoProjection } from "d3-geo";
import type { Frame } from "../ZoomCanvas.tsx";

const TILE_PIXELS = 256;
const DEEPEST = 19;
const MOST_KEPT = 300;
/** Tiles are asked for only once the map has been still for this long, so that a zoom skips the levels between. */
const PATIENCE_MILLISECONDS = 150;

/** The street tiles of one server, whose address has {z}, {x} and {y} in it. */
export class Tiles {
  /** The server has refused every tile so far. */
  failed = false;
  private loaded = false;
  private readonly images = new Map<string, HTMLImageElement>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly address: string,
    private readonly onChange: () => void,
  ) {}

  /** `projection` is Mercator's, as the tiles' is. */
  draw({ context, left, top, scale, width, height }: Frame, projection: GeoProjection): void {
    const world = 2 * Math.PI * projection.scale() * scale;
    const [middle, equator] = projection.translate();
    const [west, north] = [left + middle * scale - world / 2, top + equator * scale - world / 2];
    const level = Math.max(0, Math.min(DEEPEST, Math.round(Math.log2(world / TILE_PIXELS))));
    const [count, size] = [2 ** level, world / 2 ** level];
    const span = (from: number, room: number): number[] => {
      const [first, last] = [
        Math.max(0, Math.floor(-from / size)),
        Math.min(count - 1, Math.floor((room - from) / size)),
      ];
      return Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);
    };
    const wanted: string[] = [];
    context.save();
    // Paler streets leave the colours to the routes.
    const isDark = document.documentElement.dataset.theme === "dark";
    context.filter = isDark ? "invert(1) hue-rotate(180deg) saturate(0.4)" : "saturate(0.5)";
    context.globalAlpha = 0.75;
    for (const x of span(west, width)) {
      for (const y of span(north, height)) {
        if (!this.images.has(this.urlOf(level, x, y))) wanted.push(this.urlOf(level, x, y));
        const [x0, y0, x1, y1] = [west + x * size, north + y * size, west + (x + 1) * size, north + (y + 1) * size].map(
          Math.round,
        );
        // Until a tile is there, a part of a coarser one stands in.
        for (let up = 0; up <= Math.min(4, level); up++) {
          const image = this.images.get(this.urlOf(level - up, x >> up, y >> up));
          if (!image?.complete || image.naturalWidth === 0) continue;
          const part = image.naturalWidth / 2 ** up;
          context.drawImage(image, (x % 2 ** up) * part, (y % 2 ** up) * part, part, part, x0, y0, x1 - x0, y1 - y0);
          break;
        }
      }
    }
    context.restore();
    this.ask(wanted);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private asked = "";

  private ask(urls: readonly string[]): void {
    // A run redraws the same view many times a second, which must not put the request off for ever.
    if (urls.join() === this.asked) return;
    this.asked = urls.join();
    this.stop();
    this.timer = setTimeout(() => {
      for (const url of urls) this.load(url);
    }, PATIENCE_MILLISECONDS);
  }

  private load(url: string): void {
    const image = new Image();
    // Without this, the canvas could no longer be exported as a picture.
    image.crossOrigin = "anonymous";
    image.onload = image.onerror = (): void => {
      this.loaded ||= image.naturalWidth > 0;
      this.failed = !this.loaded;
      this.onChange();
    };
    image.src = url;
    this.images.set(url, image);
    if (this.images.size > MOST_KEPT) this.images.delete(this.images.keys().next().value ?? "");
  }

  private urlOf(z: number, x: number, y: number): string {
    return this.address.replace("{z}", String(z)).replace("{x}", String(x)).replace("{y}", String(y));
  }
}
