// What a sweep varies, as numbers to plot and colours to draw in.
import { extent, range } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import { interpolateViridis, schemeObservable10 } from 'd3-scale-chromatic';
import { rounded } from '../../base/wording.ts';
import { valueText } from '../sweep/records/table.ts';
import type { SweepRun } from '../sweep/records/types.ts';
import { spansDecades, type Axis } from './axes.ts';

const NO_COLOUR = '#9aa3b2';
/** The end of the colour map is too pale for a line on white. */
const DARKEST_YELLOW = 0.88;

export interface Parameter {
  path: string;
  axis: Axis;
  /** For each run: its number, or the index of its text. NaN where a number was left to the case. */
  places: number[];
  colours: string[];
  legend: { entries: [string, string][] } | { ends: [string, string]; colours: string[] };
}

export function parameterText(value: unknown): string {
  if (value === undefined) return 'default';
  return typeof value === 'number' ? rounded(value, 6) : valueText(value);
}

const shade = (part: number): string => interpolateViridis(DARKEST_YELLOW * part);
const gradient = (): string[] => range(9).map((index) => shade(index / 8));

function ofNumbers(path: string, places: number[]): Parameter {
  const [low, high] = extent(places) as [number, number];
  const isLog = spansDecades(places);
  const part = isLog ? scaleLog([low, high], [0, 1]) : scaleLinear([low, high], [0, 1]);
  const colourOf = (value: number): string => (Number.isNaN(value) ? NO_COLOUR : shade(part(value)));
  const distinct = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
  return {
    path,
    axis: { label: path, scale: isLog ? 'logarithmic' : undefined },
    places,
    colours: places.map(colourOf),
    legend:
      distinct.length <= schemeObservable10.length
        ? { entries: distinct.map((value) => [rounded(value), colourOf(value)]) }
        : { ends: [rounded(low), rounded(high) + (isLog ? ', logarithmic' : '')], colours: gradient() },
  };
}

function ofTexts(path: string, texts: string[]): Parameter {
  const categories = [...new Set(texts)];
  const isFew = categories.length <= schemeObservable10.length;
  const palette = isFew
    ? schemeObservable10
    : categories.map((_, index) => shade(index / (categories.length - 1)));
  const places = texts.map((text) => categories.indexOf(text));
  return {
    path,
    axis: { label: path, scale: { categories } },
    places,
    colours: places.map((index) => palette[index]),
    legend: isFew
      ? { entries: categories.map((text, index) => [text, palette[index]]) }
      : { ends: [categories[0], categories.at(-1)!], colours: gradient() },
  };
}

export function parameterOf(path: string, runs: SweepRun[]): Parameter {
  const values = runs.map((run) => run.values[path]);
  const given = values.filter((value) => value !== undefined);
  const isNumeric = given.length > 0 && given.every((value) => typeof value === 'number');
  return isNumeric ? ofNumbers(path, values.map(Number)) : ofTexts(path, values.map(parameterText));
}
