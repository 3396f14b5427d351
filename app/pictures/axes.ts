// Where values fall on a figure, in pixels, and its ticks.
import { extent, max } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import { rounded } from '../base/wording.ts';
import type { XY } from '../results/load-curve.ts';
import type { Axis, Figure } from './figure.ts';

export interface PlacedAxis {
  length: number;
  place: (value: number) => number;
  ticks: { at: number; text: string }[];
  /** The places of the least and the greatest value. */
  span: XY;
}

/** In letters, where labels are too long to stand side by side. */
export const LONGEST_TICK = 16;
/** Of the ticks' text, in pixels. */
export const LETTER_WIDTH = 6.5;
const [TEXT_HEIGHT, SLANTED_WIDTH] = [12, 16];
/** Across and up, in pixels. */
const TICK_SPACING = [75, 48];
/** In pixels, of a figure to scale. A straight crack has no height of its own. */
const SHORTEST_AXIS = 30;
/** Values that differ by less than this fraction are drawn as equal. */
const EQUAL = 1e-6;

export const isFinitePoint = (point: XY): boolean => point.every(Number.isFinite);
export const pixel = (value: number): number => Math.round(10 * value) / 10;

/** Long names lose the words that all begin with, so that what is left tells them apart. */
function withoutCommonStart(names: string[]): string[] {
  if (names.length < 2 || names.every(({ length }) => length <= LONGEST_TICK)) return names;
  const words = names.map((name) => name.split(/(?<=[^\p{L}\d])/u));
  const shared = words[0].findIndex((word, at) =>
    words.some((each) => each[at] !== word || at === each.length - 1),
  );
  return shared > 0 ? words.map((each) => `…${each.slice(shared).join('')}`) : names;
}

function domainOf({ scale, limits }: Axis, span: XY): XY {
  if (typeof scale === 'object') return [-0.5, scale.categories.length - 0.5];
  // Rounding in the last digit must neither add a tick nor lose one.
  const ends = limits ?? (scale === 'from-zero' ? [Math.min(0, span[0]), Math.max(0, span[1])] : span);
  const [low, high] = ends.map((end) => Number(end.toPrecision(12)));
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size === 0) return [0, 1];
  return !limits && high - low <= EQUAL * size ? [low - 0.1 * size, high + 0.1 * size] : [low, high];
}

function ticksOf({ scale }: Axis, values: number[], isLog: boolean): [value: number, text: string][] {
  if (typeof scale === 'object') return [...withoutCommonStart(scale.categories).entries()];
  const marked = values.filter((value) => !isLog || /^1e/.test(value.toExponential()));
  // An axis keeps to one notation, which its largest value sets.
  const isPlain = !isLog && !rounded(max(marked, Math.abs) ?? 0).includes('e');
  return marked.map((value) => [value, (isPlain ? String(value) : rounded(value, 8)).replace(/^-/, '−')]);
}

function placeAxis(axis: Axis, span: XY, length: number, direction: number): PlacedAxis {
  const count = Math.max(2, length / TICK_SPACING[direction]);
  const [domain, pixels] = [domainOf(axis, span), direction === 0 ? [0, length] : [length, 0]];
  const isLog = axis.scale === 'logarithmic' && domain[0] > 0;
  const scale = isLog ? scaleLog(domain, pixels).nice() : scaleLinear(domain, pixels);
  if (!isLog && !axis.limits && typeof axis.scale !== 'object') scale.nice(count);
  const place = (value: number): number => pixel(scale(value));
  const ticks = ticksOf(axis, scale.ticks(count), isLog).map(([value, text]) => ({ at: place(value), text }));
  // Ticks are skipped where their texts would overlap. Long categories are slanted.
  const longest = max(ticks, ({ text }) => text.length) ?? 0;
  const width = typeof axis.scale === 'object' ? SLANTED_WIDTH : LETTER_WIDTH * (longest + 1);
  const needed = direction === 0 ? width : TEXT_HEIGHT;
  const every = Math.ceil(needed / Math.abs(ticks[1]?.at - ticks[0]?.at)) || 1;
  return {
    length,
    place,
    ticks: ticks.filter((_, index) => index % every === 0),
    span: [place(span[0]), place(span[1])],
  };
}

/** The axes across and up, for a plotting area no larger than `room`. */
export function placeAxes({ x, y, series, toScale }: Figure, room: XY): PlacedAxis[] {
  const points = series.flatMap((each) => each.points).filter(isFinitePoint);
  const spans = [0, 1].map((at) => extent(points, (point) => point[at]).map((end) => end ?? 0) as XY);
  const perPixel = Math.max(...spans.map(([low, high], at) => (high - low) / room[at]));
  return [x, y].map((axis, at) => {
    if (!toScale || perPixel === 0) return placeAxis(axis, spans[at], room[at], at);
    const [low, high] = spans[at];
    const padding = Math.max(0, SHORTEST_AXIS * perPixel - (high - low)) / 2;
    const limits: XY = [low - padding, high + padding];
    return placeAxis({ ...axis, limits }, spans[at], pixel((limits[1] - limits[0]) / perPixel), at);
  });
}
