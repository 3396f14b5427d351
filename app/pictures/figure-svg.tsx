// Draws a figure as SVG. Its looks are attributes, since the PNG files are made without a style sheet.
import type { VNode } from 'preact';
import { shortened } from '../base/wording.ts';
import type { XY } from '../results/load-curve.ts';
import { isFinitePoint, LETTER_WIDTH, LONGEST_TICK, pixel, placeAxes, type PlacedAxis } from './axes.ts';
import { colourOf, LINE_WIDTHS, PALETTE, type Figure, type Series } from './figure.ts';

/** The room that ticks and labels take around the plotting area. */
export const MARGIN = { left: 74, right: 20, top: 10, bottom: 44 };
const SLANTED_ROOM = 60;
/** Points nearer than this, in pixels, add to the size of the file and not to the picture. */
const RESOLUTION = 0.7;

function pathOf(pixels: XY[]): string {
  const lines: XY[][] = [[]];
  pixels.forEach((point, index) => {
    if (!isFinitePoint(point)) return void lines.push([]);
    const [x, y] = lines.at(-1)!.at(-1) ?? [Infinity, 0];
    const isEnd = !isFinitePoint(pixels[index + 1] ?? [NaN, NaN]);
    if (isEnd || Math.hypot(point[0] - x, point[1] - y) >= RESOLUTION) lines.at(-1)!.push(point);
  });
  // A line of one point shows as its round cap.
  return lines.map((line) => (line[0] ? `M${line.join(' ')}${line[1] ? '' : 'h0'}` : '')).join('');
}

function Marks({ series, pixels }: { series: Series; pixels: XY[] }): VNode {
  const { look = 'line', tips, run } = series;
  const dot = (point: XY, index: number): VNode | false =>
    isFinitePoint(point) && <circle cx={point[0]} cy={point[1]} r={3.5} data-tip={tips?.[index]} />;
  return (
    <g class={`series ${look}`} style={{ color: colourOf(series) }} data-run={run}>
      {LINE_WIDTHS[look] > 0 ? (
        <path
          d={pathOf(pixels)}
          fill="none"
          stroke="currentColor"
          stroke-width={LINE_WIDTHS[look]}
          stroke-dasharray={look === 'dashed' ? '3 4' : undefined}
        />
      ) : (
        <g fill="currentColor" stroke="white" stroke-width={0.6}>
          {pixels.map(dot)}
        </g>
      )}
    </g>
  );
}

function Ticks({ across, up, slanted }: { across: PlacedAxis; up: PlacedAxis; slanted: boolean }): VNode {
  /** A line from each tick into the plotting area, or out of it if its length is negative. */
  const lines = (upwards: number, rightwards: number): string =>
    across.ticks.map(({ at }) => `M${at},${up.length}v${-upwards}`).join('') +
    up.ticks.map(({ at }) => `M0,${at}h${rightwards}`).join('');
  return (
    <g fill={PALETTE.muted} font-size={11.5}>
      <path d={lines(up.length, across.length)} stroke={PALETTE.grid} />
      <path d={lines(-4, -4)} stroke={PALETTE.muted} stroke-width={0.8} />
      {across.ticks.map(({ at, text }) => (
        <text
          transform={`translate(${at},${up.length + 16})${slanted ? 'rotate(-40)' : ''}`}
          text-anchor={slanted ? 'end' : 'middle'}
        >
          {slanted ? shortened(text, LONGEST_TICK) : text}
        </text>
      ))}
      {up.ticks.map(({ at, text }) => (
        <text x={-8} y={pixel(at + 4)} text-anchor="end">
          {text}
        </text>
      ))}
    </g>
  );
}

/**
 * The plotting area lies within `room`, which starts at the origin, and fills it unless the figure is to scale.
 * `bottom` is where the labels under it end.
 */
export function drawFigure(figure: Figure, room: XY): { drawing: VNode; bottom: number } {
  const [across, up] = placeAxes(figure, room);
  const [width, height] = [across.length, up.length];
  const place = ([x, y]: XY): XY => [across.place(x), up.place(y)];
  const slanted =
    typeof figure.x.scale === 'object' &&
    across.ticks.some(({ text }) => LETTER_WIDTH * text.length > width / across.ticks.length + 8);
  const bottom = height + MARGIN.bottom + (slanted ? SLANTED_ROOM : 0);
  const label = (text: string, length: number): string =>
    shortened(text, Math.max(42, Math.floor(length / LETTER_WIDTH)));
  const [[left, right], [foot, top]] = [across.span, up.span];
  // An empty path would be written as an attribute without a value, which XML does not allow.
  const drawn = figure.series.filter(({ points }) => points.some(isFinitePoint));
  const drawing = (
    <g
      transform={`translate(${pixel((room[0] - width) / 2)})`}
      fill={PALETTE.text}
      font-size={12.5}
      stroke-linecap="round"
      stroke-linejoin="round"
    >
      <Ticks across={across} up={up} slanted={slanted} />
      {figure.image && (
        <image
          href={figure.image}
          x={left}
          y={top}
          width={right - left}
          height={foot - top}
          preserveAspectRatio="none"
        />
      )}
      <text x={width / 2} y={bottom - 6} text-anchor="middle">
        {label(figure.x.label, room[0])}
      </text>
      <text transform={`translate(${14 - MARGIN.left},${height / 2})rotate(-90)`} text-anchor="middle">
        {label(figure.y.label, height)}
      </text>
      {drawn.map((series) => (
        <Marks series={series} pixels={series.points.map(place)} />
      ))}
    </g>
  );
  return { drawing, bottom };
}
