// Quadrilaterals and hexahedra beside the simplices of the same grid, which has the same unknowns.
import { GRID_CELLS } from '../meshes/grid.ts';
import { caseFile, median, round, runProgram } from './measure.ts';

const ROUNDS = 3;
const CASES = [
  { name: 'mode3-panel-201', grid: 'rectangle', steps: 30, settings: [] },
  { name: 'block', grid: 'box', steps: 20, settings: [] },
  { name: 'block', grid: 'box', steps: 5, settings: ['model.split=spectral'] },
];

export function benchCells(): void {
  console.log(`\nTensor cells and simplices: the whole process on one thread, median of ${ROUNDS} rounds`);
  console.table(
    CASES.map(({ name, grid, steps, settings }) => {
      const flags = ['--steps', String(steps), '--threads', '1'];
      const rounds = Array.from({ length: ROUNDS }, () =>
        GRID_CELLS.map((cells) =>
          runProgram(caseFile(name), [`mesh.${grid}.cells=${cells}`, ...settings], flags),
        ),
      );
      const ratio = (figure: 'seconds' | 'mebibytes'): number =>
        round(median(rounds.map(([simplex, tensor]) => tensor[figure] / simplex[figure])));
      return {
        case: [name, ...settings].join(' '),
        steps,
        'tensor / simplex, time': ratio('seconds'),
        'tensor / simplex, memory': ratio('mebibytes'),
      };
    }),
  );
}
