// The damage has bounds, which a link could not keep. So across a tie it is held by a penalty, β (Σ w d)²/2 for each row.
import { bisectLeft } from 'd3-array';
import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import type { MortarRow } from '../../meshes/mortar/mortar.ts';

/** β over the diagonal entry of the softer side. The jump is then under 1/30 of the change across a cell. */
const PENALTY = 30;

export function addTiePenalty({ values, pattern }: BlockMatrix, rows: MortarRow[]): void {
  const { rowStart, columns, diagonal } = pattern;
  const penalties = rows.map(
    ({ terms, share }) =>
      (PENALTY * Math.min(...[...terms.keys()].map((node) => values[diagonal[node]]))) / share ** 2,
  );
  rows.forEach(({ terms }, row) => {
    for (const [a, first] of terms)
      for (const [b, second] of terms)
        values[bisectLeft(columns, b, rowStart[a], rowStart[a + 1])] += penalties[row] * (first * second);
  });
}
