// Where values fall on a chart, and its ticks.
import { extent, max, range } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import { rounded } from '../../base/wording.ts';
import type { XY } from '../../results/load-curve.ts';

export interface Axis {
  label: string;
  /** `categories` name the values 0, 1, 2, … */
  scale?: 'from-zero' | 'logarithmic' | 'exact' | { categories: string[] };
}

export interface PlacedAxis {
  place: (value: number) => number;
  ticks: { pixel: number; text: string }[];
}

/** In letters, where labels are too long to stand side by side. */
export const LONGEST_TICK = 16;
const MAX_CATEGORY_LABELS = 24;
/** Values that differ by less than this part are drawn as equal. */
const LEVEL = 1e-6;

/** Values that span decades are told apart only on a logarithmic scale. */
export function spansDecades(values: number[]): boolean {
  const [low = 0, high = 0] = extent(values);
  return low > 0 && high / low >= 50;
}

/** Long names lose the words that all begin with, so that what is left tells them apart. */
function distinguished(names: string[]): string[] {
  if (names.length < 2 || names.every(({ length }) => length <= LONGEST_TICK)) return names;
  const words = names.map((name) => name.split(/(?<=[^\p{L}\d])/u));
  const shared = words[0].findIndex((word, at) =>
    words.some((each) => each[at] !== word || at === each.length - 1),
  );
  return shared > 0 ? words.map((each) => `…${each.slice(shared).join('')}`) : names;
}

function placeCategories(names: string[], pixels: XY): PlacedAxis {
  const categories = distinguished(names);
  const place = scaleLinear([-0.5, categories.length - 0.5], pixels);
  const every = Math.ceil(categories.length / MAX_CATEGORY_LABELS);
  const ticks = range(0, categories.length, every).map((index) => ({
    pixel: place(index),
    text: categories[index],
  }));
  return { place, ticks };
}

function limits(values: number[], scale: Axis['scale']): XY {
  // Rounding in the last digit must not add a tick.
  const [low, high] = extent(scale === 'from-zero' ? [0, ...values] : values).map((end = 0) =>
    Number(end.toPrecision(12)),
  );
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size === 0) return [0, 1];
  return scale !== 'exact' && high - low <= LEVEL * size
    ? [low - 0.1 * size, high + 0.1 * size]
    : [low, high];
}

export function placeAxis({ scale }: Axis, values: number[], pixels: XY, tickSpacing: number): PlacedAxis {
  if (typeof scale === 'object') return placeCategories(scale.categories, pixels);
  const count = Math.max(2, Math.abs(pixels[1] - pixels[0]) / tickSpacing);
  const domain = limits(values, scale);
  const isLog = scale === 'logarithmic' && domain[0] > 0;
  const place = isLog ? scaleLog(domain, pixels).nice() : scaleLinear(domain, pixels);
  if (!isLog && scale !== 'exact') place.nice(count);
  const marked = place.ticks(count).filter((value) => !isLog || /^1e/.test(value.toExponential()));
  // An axis keeps to one notation, which its largest value sets.
  const isPlain = !isLog && !rounded(max(marked, Math.abs) ?? 0).includes('e');
  const text = (value: number): string => (isPlain ? String(value) : rounded(value, 8)).replace(/^-/, '−');
  return { place, ticks: marked.map((value) => ({ pixel: place(value), text: text(value) })) };
}
