import { Crout } from './crout.ts';
import type { Factoring } from './inverse.ts';
import { Pivots } from './pivots.ts';

/** A = A₁ A₂ᵀ with the same diagonal in both, for a positive definite A that need not be symmetric (Schmid 1973, section 9). */
export const squareRootFactoring: Factoring = (algebra, a) => {
  const pivots = new Pivots(a);
  const crout = new Crout(algebra, a);
  for (let j = 0; j < a.rows; j++) {
    crout.step(j, (pivot) => {
      const root = Math.sqrt(pivots.positive(j, pivot));
      return [root, root];
    });
  }
  return crout.factors;
};
