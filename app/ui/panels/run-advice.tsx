// What to do next, after a run that did not get to its crack.
import { Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { CRACKED } from '../../../fem/model/resolution.ts';
import type { Edit } from '../../case/edit-case.ts';
import type { Results } from '../../server/protocol/app-state.ts';
import { ACTIONS, resume } from '../actions/actions.ts';
import { Note } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { roundUp } from '../controls/format.ts';
import { drivingForce } from '../plots/run-figures.ts';
import { edit } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { rows } from '../state/results.ts';

/** A crack has usually run by this multiple of the load at onset. */
const PAST_ONSET = 2.5;

/** Stretches the time, in as many steps as before. */
function loadFurther(factor: number): unknown {
  const stretched = (value: number): number => Number((factor * value).toPrecision(12));
  edit(
    server.drawing.value!.values.time!.flatMap((span, index) =>
      (['to', 'step'] as const).map((key): Edit => [['time', index, key], stretched(span[key])]),
    ),
  );
  return ACTIONS.run();
}

export function Advice({ results: { summary, resumable, onset } }: { results: Results }): VNode | null {
  if (resumable) {
    return (
      <Note tone="info" text="This run stopped before its end. It can go on from where it was.">
        <Button label="Resume" icon={Play} look="primary" onClick={resume} />
      </Note>
    );
  }
  const [first, last, force] = [rows.value[0], rows.value.at(-1), drivingForce.value];
  const isRising =
    last &&
    force &&
    Math.abs(last[force]) > Math.abs(first[force]) &&
    Math.abs(last[force]) >= summary.peakForce;
  const isWhole = last && (last.max_damage < CRACKED || last.crack_size < 1.05 * first.crack_size);
  if (
    summary.status !== 'completed' ||
    summary.failureBetween ||
    summary.stressAnalysis ||
    !isRising ||
    !isWhole ||
    !server.drawing.value?.values.time
  )
    return null;
  const factor = roundUp(
    Math.max(2, (onset && PAST_ONSET * Math.abs(onset.force / last[onset.column])) || 2),
  );
  return (
    <Note tone="info" text="No crack has grown yet, and the force is still rising.">
      <Button label={`Load ${factor} times as far`} onClick={() => loadFurther(factor)} />
    </Note>
  );
}
