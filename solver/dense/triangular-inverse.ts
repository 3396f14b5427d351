import type { Algebra } from './algebra.ts';
import { combrit, type RecursionOptions } from './combrit.ts';
import { crit } from './crit.ts';
import type { DenseMatrix } from './dense-matrix.ts';

/** Each column of the inverse from its diagonal upwards (Schmid 1973, section 2). */
function substitution(algebra: Algebra, r: DenseMatrix): DenseMatrix {
  const s = algebra.identity(r.rows);
  for (let k = 1; k <= r.rows; k++) algebra.substitute(r.leading(k), 'upper', s.column(k - 1, 0, k));
  return s;
}

export const INVERSIONS = { combrit, crit, substitution };

export interface InversionOptions extends RecursionOptions {
  inversion?: keyof typeof INVERSIONS;
}

export function invertUpper(algebra: Algebra, r: DenseMatrix, options: InversionOptions): DenseMatrix {
  return INVERSIONS[options.inversion ?? 'combrit'](algebra, r, options);
}
