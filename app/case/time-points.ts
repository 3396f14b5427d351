import { ModelError } from '../../fem/model/errors.ts';
import { MAX_STEPS } from '../../fem/stepping/control-steps.ts';
import type { Case } from './schema.ts';

/** The end of every step. A span is cut into equal steps, as near to its `step` as fits. */
export function timePoints(spans: NonNullable<Case['time']>): Float64Array {
  const times: number[] = [];
  spans.forEach(({ to, step }, index) => {
    const from = times.at(-1) ?? 0;
    if (to <= from) {
      throw new ModelError(
        ['time', index, 'to'],
        `this span ends at ${to}, but begins at ${from}. Give each span a later end than the last`,
      );
    }
    const count = Math.max(1, Math.round((to - from) / step));
    if (times.length + count > MAX_STEPS) {
      const found = (times.length + count).toLocaleString('en');
      throw new ModelError(
        ['time', index, 'step'],
        `this makes ${found} steps, and the limit is ${MAX_STEPS.toLocaleString('en')}. Take larger steps`,
      );
    }
    // Rounding to 15 digits gives 0.03 where the product would give 0.030000000000000002.
    for (let k = 1; k < count; k++) times.push(Number((from + ((to - from) * k) / count).toPrecision(15)));
    times.push(to);
  });
  return Float64Array.from(times);
}
