import { min } from 'd3-array';
import { Timer } from 'lucide-preact';
import type { VNode } from 'preact';
import type { FieldName } from '../../../fem/model/model.ts';
import { counted, rounded, sentence } from '../../base/wording.ts';
import type { Timings } from '../../server/protocol/app-state.ts';
import { isRunnable } from '../actions/actions.ts';
import { Block } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { More } from '../controls/more.tsx';
import { edit } from '../state/case.ts';
import { ask, isUnderWay, server } from '../state/connection.ts';
import { FaultNotes } from './fault-note.tsx';

function TimingTable({
  timings: { methods, system: timed },
  working,
}: {
  timings: Timings;
  working: boolean;
}): VNode {
  const fitting = methods
    .filter(({ refusal, seconds }) => !refusal && (working || seconds))
    .sort((a, b) => (a.seconds ?? Infinity) - (b.seconds ?? Infinity) || 0);
  const refused = methods.filter(({ refusal }) => refusal);
  const best = min(fitting, ({ seconds }) => seconds);
  return (
    <>
      <table aria-label="Times of the methods">
        <thead>
          <tr>
            <th>Method</th>
            <th class="number">Seconds</th>
            <th class="number">Iterations</th>
            <th />
          </tr>
        </thead>
        <tbody>
          {fitting.map(({ method, seconds, iterations }) => (
            <tr key={method} class={seconds && seconds === best ? 'best' : undefined}>
              <th scope="row">{method}</th>
              <td class="number">{seconds ? rounded(seconds, 3) : '…'}</td>
              <td class="number">{iterations?.toLocaleString('en')}</td>
              <td class="number">
                {seconds && (
                  <Button
                    label="Use"
                    hint={`Use ${method}`}
                    look="quiet"
                    onClick={() => edit([[['solver', timed], method]])}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {refused.length > 0 && (
        <More label={`${counted(refused.length, 'method')} left out`}>
          {refused.map(({ method, refusal }) => (
            <p class="help">
              <b>{method}</b> {sentence(refusal!)}
            </p>
          ))}
        </More>
      )}
    </>
  );
}

export function Speed({ system }: { system: FieldName }): VNode {
  const task = server.timings.value;
  const working = isUnderWay(task);
  const button = working ? (
    <Button label="Stop timing" onClick={() => ask('cancel', { task: 'timings' })} />
  ) : (
    <Button
      label="Time the methods"
      icon={Timer}
      onClick={() => isRunnable() && ask('timeMethods', { system })}
    />
  );
  return (
    <Block title="Speed" aside={button}>
      <p class="help">
        {task?.value
          ? `Setting up and ${counted(task.value.steps, 'step')} of this model, with each method on the ${task.value.system} system.`
          : 'Tries every method on the first steps of this model.'}{' '}
        Once a crack has grown, the order may change.
      </p>
      <FaultNotes faults={task?.faults} />
      {task?.value && <TimingTable timings={task.value} working={working} />}
    </Block>
  );
}
