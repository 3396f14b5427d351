import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';

/** Calls `judge` once, on the first solution that strains the body. A resumed run is judged only if it still waits for that. */
export function atFirstLoad(judge: (stage: Stage) => void): Required<Omit<Check, 'ofModel' | 'atEnd'>> {
  let waiting = false;
  const look = (stage: Stage): void => {
    waiting = !(stage.displacement.forces.balance().scale > 0);
    if (!waiting) judge(stage);
  };
  return {
    atStart: look,
    afterStep: (stage) => void (waiting && look(stage)),
    memo: () => waiting,
    recall: (memo) => void (waiting = memo === true),
  };
}
