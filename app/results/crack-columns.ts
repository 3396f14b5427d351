import { TipTracker } from '../../fem/crack-shape/tip.ts';
import type { Study } from '../study.ts';
import type { Row } from './force-columns.ts';

/** The columns of history.csv that follow the crack. */
export class CrackColumns {
  private readonly tips?: TipTracker;

  /** A resumed run has the rows of its `earlier` steps. */
  constructor(
    private readonly study: Study,
    earlier: Row[],
  ) {
    const { crackTip, jRadius } = study.loaded.values.output;
    const row = earlier.at(-1);
    if (crackTip || jRadius)
      this.tips = new TipTracker(study.simulation.model.length, row && [row.tip_x, row.tip_y, 0]);
  }

  /** For the step that has just finished. A value that is not a number leaves its cell empty. */
  row(): Row {
    if (!this.tips) return {};
    const { jRadius } = this.study.loaded.values.output;
    const { fields } = this.study.simulation;
    const tip = this.tips.locate(fields);
    return {
      tip_x: tip[0],
      tip_y: tip[1],
      ...(jRadius && { j_integral: this.tips.energyReleaseRate(fields, tip, jRadius) }),
    };
  }
}
