// A specimen's force against the opening of its mouth, beside the handbook's.
import { max, range } from 'd3-array';
import { labelled, rounded, withUnit } from '../base/wording.ts';
import type { LoadedCase } from '../case/load-case.ts';
import { critical, formulasOf } from '../case/specimen-handbook.ts';
import { handbookMaterial } from '../case/specimen.ts';
import type { Row } from '../results/force-columns.ts';
import type { XY } from '../results/load-curve.ts';
import type { Figure } from './figure.ts';

const POINTS = 100;
/** The handbook's curve goes on to this multiple of the run's widest opening. */
const BEYOND = 1.15;

/** Nothing, unless the case is a specimen of one material with its own gauge. */
export function specimenFigure(loaded: LoadedCase, rows: Row[], column: string): Figure | undefined {
  const { mesh, units } = loaded.values;
  const { specimen } = mesh;
  const material = specimen && handbookMaterial(loaded);
  if (!material || rows[0]['mouth.opening'] === undefined) return undefined;
  const ours = rows.map((row): XY => [row['mouth.opening'], Math.abs(row[column])]);
  const growth = formulasOf(specimen).valid[1] * specimen.width - specimen.crack;
  const states = range(POINTS + 1).map((index) =>
    critical(specimen, material, specimen.crack + (growth * index) / POINTS),
  );
  const widest = BEYOND * max(ours, ([opening]) => opening)!;
  const shown = states.filter(({ opening }, index) => index === 0 || opening <= widest);
  const peak = max(ours, ([, force]) => force)!;
  const excess = 100 * (peak / states[0].force - 1);
  const verdict =
    peak > ours.at(-1)![1]
      ? `This run's is ${rounded(Math.abs(excess), 2)}% ${excess < 0 ? 'below' : 'above'} it`
      : 'This run has not passed its own';
  return {
    title: 'Force against mouth opening',
    note: `The handbook's peak, for a sharp crack at KIc in the standard fixtures, is ${withUnit(states[0].force, units.force)}. ${verdict}.`,
    x: { label: labelled('Mouth opening', units.length), scale: 'from-zero' },
    y: { label: labelled('Force', units.force), scale: 'from-zero' },
    series: [
      {
        name: 'Handbook',
        points: [[0, 0], ...shown.map(({ opening, force }): XY => [opening, force])],
        colour: 'muted',
        look: 'dashed',
      },
      { name: 'This run', points: ours, colour: 'accent', pickable: true },
    ],
  };
}
