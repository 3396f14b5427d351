import { cross, max } from 'd3-array';
import type { Point } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import type { Row } from '../results/force-columns.ts';

/** Gives each tip the number of the nearest one of the step before. A tip that is left over gets a new number. */
export class TipNumbers {
  private last: { tip: number; point: Point }[];
  private highest: number;

  /** A resumed run has the rows of its `earlier` steps. */
  constructor(earlier: Row[]) {
    const rows = earlier.filter(({ step }) => step === earlier.at(-1)!.step);
    this.last = rows.map(({ tip, x, y, z }) => ({ tip, point: [x, y, z] }));
    this.highest = max(earlier, ({ tip }) => tip) ?? 0;
  }

  /** Each entry has the one point of a tip, or the points of a front. */
  number(tips: Point[][]): number[] {
    const numbers = tips.map(() => 0);
    const middles = tips.map((points, index) => ({ index, middle: points[points.length >> 1] }));
    const pairs = cross(middles, this.last, ({ index, middle }, { tip, point }) => ({
      index,
      tip,
      gap: distance(middle, point),
    }));
    for (const { index, tip } of pairs.sort((a, b) => a.gap - b.gap))
      if (numbers[index] === 0 && !numbers.includes(tip)) numbers[index] = tip;
    const given = numbers.map((tip) => tip || ++this.highest);
    if (tips.length > 0)
      this.last = tips.flatMap((points, index) => points.map((point) => ({ tip: given[index], point })));
    return given;
  }
}
