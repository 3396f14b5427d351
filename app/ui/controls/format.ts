import { rounded } from '../../base/wording.ts';

export const formatPlace = (point: readonly number[]): string =>
  `(${point.map((each) => rounded(each)).join(', ')})`;

/** The number that is 1, 2 or 5 times a power of ten, at or above a value. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number(
    (power * [1, 2, 5, 10].find((factor) => factor * power >= value * (1 - 1e-9))!).toPrecision(1),
  );
}

/** The number with the fewest digits within a tolerance of a value. */
export function shortest(value: number, tolerance: number): number {
  if (Math.abs(value) <= tolerance) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.abs(short - value) <= tolerance) return short;
  }
  return value;
}

export function timeAgo(time: number): string {
  const minutes = (Date.now() - time) / 60_000;
  const words = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
  if (minutes < 1) return 'just now';
  if (minutes < 60) return words.format(-Math.floor(minutes), 'minute');
  return minutes < 1440
    ? words.format(-Math.floor(minutes / 60), 'hour')
    : words.format(-Math.floor(minutes / 1440), 'day');
}
