import { createRequire } from 'node:module';
import type * as Skia from '@napi-rs/canvas';
import { extent, nice, ticks } from 'd3-array';
import { packagedPath } from '../base/release.ts';
import { rounded } from '../base/wording.ts';

export const INK = '#1f2933';
export const FAINT_INK = '#616e7c';
const GRID = '#e4e7eb';
export const MARGIN = { left: 100, top: 90, bottom: 70 };

// Requiring this CommonJS package takes half the time of importing it.
const { createCanvas, GlobalFonts, PngFilter } = createRequire(import.meta.url)(
  '@napi-rs/canvas',
) as typeof Skia;
GlobalFonts.registerFromPath(packagedPath('dist', 'inter.woff2'), 'Inter');

/** A linear map from values to pixels, with a name. */
export interface Scale {
  label: string;
  values: [number, number];
  pixels: [number, number];
}

/** With round limits that take in zero and this coordinate of all the points. */
export function scaleFromZero(
  label: string,
  points: number[][],
  axis: number,
  pixels: Scale['pixels'],
): Scale {
  const [low, high] = extent([0, ...points.map((point) => point[axis])]) as [number, number];
  return { label, values: low === high ? [0, 1] : nice(1.03 * low, 1.03 * high, 8), pixels };
}

export function toPixel({ values, pixels }: Scale, value: number): number {
  return pixels[0] + ((pixels[1] - pixels[0]) * (value - values[0])) / (values[1] - values[0]);
}

/** A white page with a heading, and the marks that all pictures share. */
export class Figure {
  readonly context: Skia.SKRSContext2D;
  private readonly canvas: Skia.Canvas;

  constructor(width: number, height: number, title: string, subtitle: string) {
    this.canvas = createCanvas(width, height);
    this.context = this.canvas.getContext('2d');
    this.context.fillStyle = 'white';
    this.context.fillRect(0, 0, width, height);
    this.text(title, 24, 30, { size: 19, align: 'left', room: width - 48 });
    this.text(subtitle, 24, 57, { colour: FAINT_INK, align: 'left', room: width - 48 });
  }

  /** Text that is wider than `room` is cut short. */
  text(
    text: string,
    x: number,
    y: number,
    style: { size?: number; colour?: string; align?: CanvasTextAlign; room?: number } = {},
  ): void {
    const { context } = this;
    const { size = 15, colour = INK, align = 'center', room = Infinity } = style;
    Object.assign(context, {
      font: `${size}px Inter, sans-serif`,
      fillStyle: colour,
      textAlign: align,
      textBaseline: 'middle',
    });
    let shown = text.slice(0, 200).replace(/\p{Cc}/gu, ' ');
    while (shown.length > 2 && context.measureText(shown).width > room) shown = `${shown.slice(0, -2)}…`;
    context.fillText(shown, x, y);
  }

  line(points: readonly (readonly number[])[], colour: string, width: number = 1): void {
    const { context } = this;
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' });
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.stroke();
  }

  /** Ticks and labels below and to the left of the plotting area. */
  axes(horizontal: Scale, vertical: Scale, grid: boolean): void {
    const [[left, right], [bottom, top]] = [horizontal.pixels, vertical.pixels];
    for (const value of ticks(...horizontal.values, Math.max(1, (right - left) / 110))) {
      const x = Math.round(toPixel(horizontal, value)) + 0.5;
      if (grid) this.line([[x, bottom], [x, top]], GRID); // prettier-ignore
      this.line([[x, bottom], [x, bottom + 6]], FAINT_INK); // prettier-ignore
      this.text(rounded(value, 8), x, bottom + 20, { size: 14, colour: FAINT_INK });
    }
    for (const value of ticks(...vertical.values, Math.max(1, (bottom - top) / 90))) {
      const y = Math.round(toPixel(vertical, value)) + 0.5;
      if (grid) this.line([[left, y], [right, y]], GRID); // prettier-ignore
      this.line([[left - 6, y], [left, y]], FAINT_INK); // prettier-ignore
      this.text(rounded(value, 8), left - 11, y, { size: 14, colour: FAINT_INK, align: 'right' });
    }
    this.text(horizontal.label, (left + right) / 2, bottom + 48);
    this.context.save();
    this.context.translate(left - 78, (top + bottom) / 2);
    this.context.rotate(-Math.PI / 2);
    this.text(vertical.label, 0, 0, { room: bottom - top + 2 * MARGIN.bottom });
    this.context.restore();
  }

  png(): Promise<Buffer> {
    return this.canvas.encode('png', { compressionLevel: 3, filters: PngFilter.Up });
  }
}
