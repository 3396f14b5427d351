import type { Reaction } from '../../fem/boundary-conditions.ts';
import type { Step } from '../../fem/stepping/simulation.ts';

export type CurvePoint = Reaction & Pick<Step, 'step' | 't'>;

/** Two equal and opposite grips differ only by rounding; the one with the positive force then stands for both. */
const TIE = 1e-6;

/** Follows the force on every named group, and picks the one that drives the model. */
export class ForceCurves {
  private readonly curves: { points: CurvePoint[]; peak: CurvePoint; stroke: number }[] = [];

  add({ step, t, reactions }: Pick<Step, 'step' | 't' | 'reactions'>): void {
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

  /** Whether the main force is down to a part of its peak. Unloading lowers the displacement too, and does not count. */
  hasFallenTo(fraction: number): boolean {
    const curve = this.main();
    if (!curve) return false;
    const { force, displacement } = curve.points.at(-1)!;
    const { peak } = curve;
    return Math.abs(force) < fraction * Math.abs(peak.force) && displacement / peak.displacement >= 1;
  }
}

/** The reaction that would stand for the load, if these were the only step. */
export function drivingReaction(reactions: Reaction[]): Reaction | undefined {
  const curves = new ForceCurves();
  curves.add({ step: 1, t: 0, reactions });
  return curves.main()?.peak;
}
