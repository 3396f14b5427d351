import type { ModelFacts } from './api.ts';

export const rounded = (value: number, digits: number = 4): string => {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && (Math.abs(short) < 1e-3 || Math.abs(short) >= 1e7)
    ? short.toExponential()
    : String(short);
};

/** "1 to 2", or just "1" if the ends round to the same. */
export const roundedRange = (ends: readonly number[], digits?: number): string =>
  [...new Set(ends.map((end) => rounded(end, digits)))].join(' to ');

export const counted = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;

export const withUnit = (value: number, unit?: string): string => rounded(value) + (unit ? ` ${unit}` : '');

/** "plane-strain, thickness 2 mm": what every 2D force depends on. */
export function describeKinematics({ kinematics, thickness, units }: ModelFacts): string {
  if (kinematics === 'axisymmetric') return 'axisymmetric, the whole ring';
  return kinematics === '3d' ? '3D' : `${kinematics}, thickness ${withUnit(thickness, units.length)}`;
}

export const valueText = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

export const shortened = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export const labelled = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A message, as a sentence. One that begins with a symbol keeps its case. */
export function sentence(message: string): string {
  const keeps = /^(nu|mu|lambda|[txyz]|\S*[./\\_-]\S*|crackfield)\b/.test(message);
  const text = keeps ? message : capitalised(message);
  return /[.?;!]$/.test(text) ? text : `${text}.`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const minutes = Math.floor(Math.round(seconds) / 60);
  return minutes < 60
    ? `${minutes} min ${Math.round(seconds) % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Messages that differ only in their numbers are of one kind. */
export const kindOf = (message: string): string => message.replace(/[-+]?\d[\d.,e+-]*/g, '');
