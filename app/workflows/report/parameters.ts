// The colours of a sweep's runs, by each parameter that it varies.
import { extent, range } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import { interpolateViridis, schemeObservable10 } from 'd3-scale-chromatic';
import { rounded } from '../../base/wording.ts';
import { plotParameter, type PlottedParameter } from '../../pictures/peak-figure.ts';
import type { SweepRun } from '../sweep/records/types.ts';

const NO_COLOUR = '#9aa3b2';
/** The end of the colour map is too pale for a line on white. */
const DARKEST_YELLOW = 0.88;

export interface Parameter extends PlottedParameter {
  path: string;
  colours: string[];
  legend: { entries: [string, string][] } | { ends: [string, string]; colours: string[] };
}

const shade = (part: number): string => interpolateViridis(DARKEST_YELLOW * part);

export function parameterOf(path: string, runs: SweepRun[]): Parameter {
  const values = runs.map((run) => run.values[path]);
  const { axis, places } = plotParameter(path, values);
  const categories = typeof axis.scale === 'object' ? axis.scale.categories : undefined;
  const isLog = axis.scale === 'logarithmic';
  const distinct = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
  const isFew = distinct.length <= schemeObservable10.length;
  const [low, high] = extent(distinct) as [number, number];
  const part = isLog ? scaleLog([low, high], [0, 1]) : scaleLinear([low, high], [0, 1]);
  const nameAt = (place: number): string => categories?.[place] ?? rounded(place);
  const colourAt = (place: number): string => {
    if (Number.isNaN(place)) return NO_COLOUR;
    return categories && isFew ? schemeObservable10[place] : shade(part(place));
  };
  const legend: Parameter['legend'] = isFew
    ? { entries: distinct.map((place) => [nameAt(place), colourAt(place)]) }
    : {
        ends: [nameAt(low), nameAt(high) + (isLog ? ', logarithmic' : '')],
        colours: range(9).map((index) => shade(index / 8)),
      };
  return { path, axis, places, colours: places.map(colourAt), legend };
}
