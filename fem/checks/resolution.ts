import { cellSpacing } from '../../meshes/geometry.ts';
import type { Warn } from '../../meshes/warn.ts';
import { cellSizes, coarsenessWarning, crackedCellSize } from '../resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';

/** The size that a crack which starts in this cell would meet. */
export const sizeAcross = ({ model }: Stage, cell: number): number => cellSpacing(model.mesh, cell);

export function meshFitness(warn: Warn): Check[] {
  let reported = false;
  const judge = (which: string, size: number, length: number): void => {
    const warning = reported ? undefined : coarsenessWarning(which, size, length);
    if (warning === undefined) return;
    reported = true;
    warn(warning);
  };
  const alongCrack = ({ fields, model }: Stage): void =>
    judge('the cells along the crack', crackedCellSize(fields.mesh, fields.damage), model.length);
  return [
    {
      ofModel: ({ mesh, finestCell = Infinity, length }) =>
        judge('even the finest cells', Math.min(cellSizes(mesh).smallest, finestCell), length),
      atStart: alongCrack,
      atEnd: alongCrack,
    },
  ];
}
