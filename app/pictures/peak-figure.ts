// The peak load of a sweep's runs, against a parameter that it varies.
import { extent } from 'd3-array';
import { labelled, rounded, valueText } from '../base/wording.ts';
import type { XY } from '../results/load-curve.ts';
import { peakOf, type Quantity } from '../results/quantities.ts';
import type { Axis, Figure } from './figure.ts';

export interface PlottedParameter {
  axis: Axis;
  /** For each run: its number, or the index of its text. NaN where a number was left to the case. */
  places: number[];
}

export function parameterText(value: unknown): string {
  if (value === undefined) return 'default';
  return typeof value === 'number' ? rounded(value, 6) : valueText(value);
}

/** Values that span decades are told apart only on a logarithmic scale. */
function scaleFor(values: number[]): Axis['scale'] {
  const [low = 0, high = 0] = extent(values);
  return low > 0 && high / low >= 50 ? 'logarithmic' : undefined;
}

/** `values` has one for each run. Unless all are numbers, they are categories. */
export function plotParameter(label: string, values: unknown[]): PlottedParameter {
  const given = values.filter((value) => value !== undefined);
  if (given.length > 0 && given.every((value) => typeof value === 'number'))
    return { axis: { label, scale: scaleFor(given) }, places: values.map(Number) };
  const texts = values.map(parameterText);
  const categories = [...new Set(texts)];
  return { axis: { label, scale: { categories } }, places: texts.map((text) => categories.indexOf(text)) };
}

export function peakFigure(
  { axis, places }: PlottedParameter,
  runs: { results?: { peak_force: number } }[],
  { name, unit }: Quantity,
): Figure {
  const points = runs.map(({ results }, run): XY => [places[run], results ? peakOf(results) : NaN]);
  return {
    title: `${name} against ${axis.label}`,
    x: axis,
    y: { label: labelled(name, unit), scale: scaleFor(points.map(([, peak]) => peak)) },
    series: [{ points, colour: 'accent', look: 'dots', pickable: true }],
  };
}
