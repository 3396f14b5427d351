// Charts are drawn here as SVG, so that they print sharply and need no script.
import { extent } from 'd3-array';
import type { VNode } from 'preact';
import { shortened } from '../../base/wording.ts';
import type { XY } from '../../results/load-curve.ts';
import { LONGEST_TICK, placeAxis, type Axis, type PlacedAxis } from './axes.ts';
import { isFinitePoint, pathOf, pixel } from './svg-path.ts';

export interface Series {
  colour: string;
  lines?: XY[][];
  dots?: { point: XY; tip?: string }[];
  /** A class of page.css. */
  look?: 'outline' | 'guide' | 'unfinished' | 'steps';
  /** The index of a sweep's run, which ties its marks to its row of the table. */
  run?: number;
}

interface ChartProps {
  label: string;
  x: Axis;
  y: Axis;
  series: Series[];
  wide?: boolean;
  /** Of the plotting area. */
  size?: XY;
  /** Fills the plotting area. */
  image?: string;
}

const MARGIN = { left: 74, right: 20, top: 10, bottom: 44 };
const [NARROW, WIDE]: XY[] = [[400, 250], [900, 380]]; // prettier-ignore
const LETTER_WIDTH = 6.5;
const SLANTED_ROOM = 60;

function Marks({ series, place }: { series: Series; place: (point: XY) => XY }): VNode {
  const { colour, lines, dots = [], look = '', run } = series;
  return (
    <g class={`series ${look}`} style={{ color: colour }} data-run={run}>
      {lines && <path d={pathOf(lines, place)} />}
      {dots
        .filter(({ point }) => isFinitePoint(point))
        .map(({ point, tip }) => (
          <circle cx={place(point)[0]} cy={place(point)[1]} r={3.5} data-tip={tip} />
        ))}
    </g>
  );
}

function Ticks({
  across,
  up,
  size,
  slanted,
}: {
  across: PlacedAxis;
  up: PlacedAxis;
  size: XY;
  slanted: boolean;
}): VNode {
  const grid = [
    ...across.ticks.map((tick) => `M${pixel(tick.pixel)},0v${size[1] + 4}`),
    ...up.ticks.map((tick) => `M-4,${pixel(tick.pixel)}h${size[0] + 4}`),
  ];
  return (
    <g class="ticks">
      <path d={grid.join('')} />
      {across.ticks.map((tick) => (
        <text
          transform={`translate(${pixel(tick.pixel)},${size[1] + 16})${slanted ? 'rotate(-40)' : ''}`}
          text-anchor={slanted ? 'end' : 'middle'}
        >
          {slanted ? shortened(tick.text, LONGEST_TICK) : tick.text}
        </text>
      ))}
      {up.ticks.map((tick) => (
        <text x={-8} y={pixel(tick.pixel) + 4} text-anchor="end">
          {tick.text}
        </text>
      ))}
    </g>
  );
}

export function Chart({ label, x, y, series, wide, size = wide ? WIDE : NARROW, image }: ChartProps): VNode {
  const points = series
    .flatMap(({ lines = [], dots = [] }) => [...lines.flat(), ...dots.map(({ point }) => point)])
    .filter(isFinitePoint);
  const [width, height] = size;
  const across = placeAxis(
    x,
    points.map((point) => point[0]),
    [0, width],
    75,
  );
  const up = placeAxis(
    y,
    points.map((point) => point[1]),
    [height, 0],
    48,
  );
  const place = (point: XY): XY => [pixel(across.place(point[0])), pixel(up.place(point[1]))];
  const slanted = across.ticks.some(
    ({ text }) => LETTER_WIDTH * text.length > width / across.ticks.length + 8,
  );
  const bottom = MARGIN.bottom + (slanted ? SLANTED_ROOM : 0);
  // A chart that is narrower than its place is centred, so that all text has one size.
  const room = (wide ? WIDE : NARROW)[0];
  const box = [
    -MARGIN.left - (room - width) / 2,
    -MARGIN.top,
    MARGIN.left + room + MARGIN.right,
    MARGIN.top + height + bottom,
  ];
  return (
    <svg class="chart" viewBox={box.map(pixel).join(' ')} role="img" aria-label={label}>
      <Ticks across={across} up={up} size={size} slanted={slanted} />
      {image && <image href={image} width={width} height={height} preserveAspectRatio="none" />}
      <text x={width / 2} y={height + bottom - 6} text-anchor="middle">
        {shortened(x.label, 60)}
      </text>
      <text transform={`translate(${14 - MARGIN.left},${height / 2})rotate(-90)`} text-anchor="middle">
        {shortened(y.label, 42)}
      </text>
      {series.map((each) => (
        <Marks series={each} place={place} />
      ))}
    </svg>
  );
}

/** A body or its cracks, with one scale on both axes. */
export function PlanChart(props: Omit<ChartProps, 'size'>): VNode {
  const points = props.series.flatMap(({ lines = [] }) => lines.flat());
  const spans = [0, 1].map((axis) => {
    const [low = 0, high = 0] = extent(points, (point) => point[axis]);
    return high - low;
  });
  const [width, height] = props.wide ? WIDE : [NARROW[0], 340];
  const scale = Math.min(width / spans[0], height / spans[1]);
  const size = spans.map((span) => Math.max(1, pixel(scale * span) || 0)) as XY;
  return (
    <Chart {...props} x={{ ...props.x, scale: 'exact' }} y={{ ...props.y, scale: 'exact' }} size={size} />
  );
}
