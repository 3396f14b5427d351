import type { XY } from '../../results/load-curve.ts';

/** Points nearer than this, in pixels, add to the size of the file and not to the picture. */
const RESOLUTION = 0.7;

export const isFinitePoint = (point: XY): boolean => point.every(Number.isFinite);
export const pixel = (value: number): number => Math.round(10 * value) / 10;

/** A line has a gap where it has no value. */
function stretchesOf(line: XY[]): XY[][] {
  const stretches: XY[][] = [[]];
  for (const point of line) {
    if (isFinitePoint(point)) stretches.at(-1)!.push(point);
    else stretches.push([]);
  }
  return stretches;
}

export function pathOf(lines: XY[][], place: (point: XY) => XY): string {
  const thin = (line: XY[]): XY[] =>
    line.reduce<XY[]>((kept, point, index) => {
      const [x, y] = kept.at(-1) ?? [Infinity, 0];
      if (index === line.length - 1 || Math.hypot(point[0] - x, point[1] - y) >= RESOLUTION) kept.push(point);
      return kept;
    }, []);
  const placed = lines.flatMap(stretchesOf).map((line) => thin(line.map(place)));
  // A line of one point shows as its round cap.
  return placed
    .map((line) => (line.length > 0 ? `M${line.join(' ')}${line.length > 1 ? '' : 'h0'}` : ''))
    .join('');
}
