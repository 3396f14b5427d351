import type { Reaction } from '../../fem/boundary-conditions.ts';
import type { Step } from '../../fem/stepping/simulation.ts';

export type CurvePoint = Reaction & Pick<Step, 'step' | 't'>;

/** Two equal and opposite grips differ only by rounding; the one with the positive force then stands for both. */
const TIE = 1e-6;

/** Follows the force on every named group, and picks the one that drives the model. */
export class ForceCurves {
  private readonly curves: { points: CurvePoint[]; peak: CurvePoint; stroke: number }[] = [];

  add({ step, t, reactions }: Step): void {
    reactions.forEach((reaction, index) => {
      const point = { ...reaction, step, t };
      const curve = (this.curves[index] ??= { points: [], peak: point, stroke: 0 });
      curve.points.push(point);
      curve.stroke = Math.max(curve.stroke, Math.abs(point.displacement));
      if (Math.abs(point.force) > Math.abs(curve.peak.force)) curve.peak = point;
    });
  }

  /** The curve with the largest force among those whose group moves, or among all if none does. */
  main(): { points: CurvePoint[]; peak: CurvePoint } | undefined {
    const longest = Math.max(...this.curves.map(({ stroke }) => stroke));
    const moving = this.curves.filter(({ stroke }) => stroke >= TIE * longest);
    const largest = Math.max(...moving.map(({ peak }) => Math.abs(peak.force)));
    const tied = moving.filter(({ peak }) => Math.abs(peak.force) >= (1 - TIE) * largest);
    return tied.find(({ peak }) => peak.force > 0) ?? tied.at(0);
  }
}
