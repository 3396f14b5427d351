// A figure as plain data. The window draws it with plotly.js; reports and PNG files draw it as SVG.
import type { XY } from '../results/load-curve.ts';

export interface Axis {
  label: string;
  /** Linear and fitted to the data, unless it says otherwise. `categories` name the values 0, 1, 2, … */
  scale?: 'from-zero' | 'logarithmic' | { categories: string[] };
  /** Exact ends for the axis, in place of round ones. */
  limits?: XY;
}

export interface Series {
  /** A line has a gap at a point that is not finite. */
  points: XY[];
  /** A key of `PALETTE`, which the window takes from its theme, or any CSS colour. */
  colour: string;
  /** A plain line by default. The dots of `hidden` show only under the pointer. */
  look?: keyof typeof LINE_WIDTHS;
  /** In the legend, which is shown if several series have names. */
  name?: string;
  /** Point k stands for step k + 1, or for run k of a sweep, and can be picked. */
  pickable?: boolean;
  /** For each dot, the text that shows under the pointer. */
  tips?: string[];
  /** The index of a sweep's run, which ties the series to its row of the report's table. */
  run?: number;
}

export interface Figure {
  title: string;
  note?: string;
  x: Axis;
  y: Axis;
  /** Later ones are drawn on top. */
  series: Series[];
  /** A drawing of a body, with one scale on both axes. */
  toScale?: boolean;
  /** The address of an image that lies under the series, and spans them. */
  image?: string;
}

/** In pixels. A look without a line is drawn as dots. */
export const LINE_WIDTHS = { line: 2, dashed: 1.5, broad: 6, outline: 1, guide: 1, dots: 0, hidden: 0 };

/** On white paper. */
export const PALETTE = {
  text: '#1b2230',
  muted: '#606b7d',
  grid: '#e4e7ee',
  accent: '#2b62e0',
  crack: '#d92d3a',
};

export const colourOf = ({ colour }: Series, palette: Record<string, string> = PALETTE): string =>
  palette[colour] ?? colour;

/** Separate lines as the points of one series. */
export const withGaps = (lines: XY[][]): XY[] => lines.flatMap((line): XY[] => [...line, [NaN, NaN]]);

export function legendOf({ series }: Figure): [name: string, series: Series][] {
  const entries = series.flatMap((each): [string, Series][] => (each.name ? [[each.name, each]] : []));
  return entries.length > 1 ? entries : [];
}
