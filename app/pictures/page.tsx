// A PNG picture. Figures come onto it as SVG; fields and meshes, which are too large for that, are painted directly.
import { createRequire } from 'node:module';
import type * as Skia from '@napi-rs/canvas';
import { render } from 'preact-render-to-string';
import { packagedPath } from '../base/release.ts';
import type { XY } from '../results/load-curve.ts';
import { drawFigure } from './figure-svg.tsx';
import { PALETTE, type Figure } from './figure.ts';

/** Around a plotting area: for the heading, the ticks and the labels. */
export const MARGIN = { left: 100, top: 90, bottom: 70 };
/** Figures are drawn this much larger than in a report. */
export const ZOOM = 1.2;
const FONT = 'Inter, sans-serif';
/** A font has no glyphs for these, and XML forbids most of them. */
const UNPRINTABLE = /[\p{Cc}\uFFFE\uFFFF]/gu;

// Requiring this CommonJS package takes half the time of importing it.
const skia = createRequire(import.meta.url)('@napi-rs/canvas') as typeof Skia;
skia.GlobalFonts.registerFromPath(packagedPath('dist', 'inter.woff2'), 'Inter');

/** A white page with a heading. */
export class Page {
  readonly context: Skia.SKRSContext2D;
  private readonly canvas: Skia.Canvas;

  constructor(width: number, height: number, title: string = '', subtitle: string = '') {
    this.canvas = skia.createCanvas(width, height);
    this.context = this.canvas.getContext('2d');
    this.context.fillStyle = 'white';
    this.context.fillRect(0, 0, width, height);
    this.text(title, 24, 30, { size: 19, colour: PALETTE.text, room: width - 48 });
    this.text(subtitle, 24, 57, { room: width - 48 });
  }

  /** Text that is wider than `room` is cut short. */
  text(
    text: string,
    x: number,
    y: number,
    style: { size?: number; colour?: string; align?: CanvasTextAlign; room?: number } = {},
  ): void {
    const { context } = this;
    const { size = 15, colour = PALETTE.muted, align = 'left', room = Infinity } = style;
    context.font = `${size}px ${FONT}`;
    Object.assign(context, { fillStyle: colour, textAlign: align, textBaseline: 'middle' });
    let shown = text.slice(0, 200).replace(UNPRINTABLE, ' ');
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

  /** An entry of a legend: a stroke of the colour, and its name. */
  key(name: string, colour: string, thickness: number, [x, y]: XY, room: number): void {
    this.line([[x, y], [x + 18, y]], colour, thickness); // prettier-ignore
    this.text(name, x + 26, y, { room: room - 26 });
  }

  /** The plotting area has its top left corner at `corner`. */
  async figure(figure: Figure, corner: XY, size: XY): Promise<void> {
    const { width, height } = this.canvas;
    const { drawing } = drawFigure(figure, [size[0] / ZOOM, size[1] / ZOOM]);
    const svg = render(
      <svg xmlns="http://www.w3.org/2000/svg" width={width} height={height} font-family={FONT}>
        <g transform={`translate(${corner.join()})scale(${ZOOM})`}>{drawing}</g>
      </svg>,
    );
    this.context.drawImage(await skia.loadImage(Buffer.from(svg.replace(UNPRINTABLE, ' '))), 0, 0);
  }

  png(): Promise<Buffer> {
    return this.canvas.encode('png', { compressionLevel: 3, filters: skia.PngFilter.Up });
  }
}
