import { FileSpreadsheet, Play, Plus, Square, Trash2, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { leavesOf } from '../../base/data-tree.ts';
import { isRunnable } from '../actions/actions.ts';
import { Block, Note, Warnings } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { chooseCsv, upload } from '../controls/csv-file.ts';
import { NumberInput, Select, TextInput } from '../controls/inputs.tsx';
import { More } from '../controls/more.tsx';
import { nameOf } from '../forms/captions.ts';
import { Row } from '../forms/row.tsx';
import { caseSignal, data, valueAt } from '../state/case.ts';
import { ask, isUnderWay, server } from '../state/connection.ts';

const FIXED = ['version', 'title', 'units', 'tables', 'output'];
const FIRST = ['parameters', 'materials', 'model'];

const varied = caseSignal<{ path: string; values: string }[] | undefined>(undefined);
const samples = caseSignal<number | undefined>(undefined);
const table = caseSignal<File | undefined>(undefined);

/** Values around the present one. */
function around(path: string): { path: string; values: string } {
  const value = valueAt(path.split('.'));
  const values =
    typeof value === 'number' && value !== 0
      ? [0.5, 1, 1.5].map((part) => Number((part * value).toPrecision(6)))
      : [value];
  return { path, values: values.join(', ') };
}

async function start(entries: { path: string; values: string }[]): Promise<void> {
  const vary = entries.map(({ path, values }) => `${path}=${values}`);
  if (isRunnable())
    await ask('sweep', { vary, samples: samples.value, table: table.value && (await upload(table.value)) });
}

export function SweepPanel(): VNode {
  const sectionOf = (path: string): string => path.split('.')[0];
  const rank = (path: string): number => FIRST.indexOf(sectionOf(path)) + 1 || FIRST.length + 1;
  const paths = leavesOf(data.value)
    .flatMap(([path]) => (FIXED.includes(sectionOf(path)) ? [] : [path]))
    .sort((a, b) => rank(a) - rank(b));
  const entries = varied.value ?? paths.filter((path) => path === 'materials.0.Gc').map(around);
  const unused = paths.find((path) => entries.every((entry) => entry.path !== path));
  const task = server.sweep.value;
  return (
    <>
      <Block title="What to vary">
        {entries.map((entry, index) => (
          <div key={index} class="card">
            <header>
              <Select
                aria-label={`Varied value ${index + 1}`}
                value={entry.path}
                options={paths.map((path) => [path, nameOf(path)])}
                onChoose={(path) => (varied.value = entries.with(index, around(path)))}
              />
              <Button
                label={`Do not vary ${nameOf(entry.path)}`}
                icon={Trash2}
                iconOnly
                onClick={() => (varied.value = entries.toSpliced(index, 1))}
              />
            </header>
            <Row
              label="Values"
              id={`values-${index}`}
              help="A list such as 1, 2, 5. Or 1:3:5 for five values from 1 to 3"
            >
              <TextInput
                id={`values-${index}`}
                value={entry.values}
                onType={(values) => (varied.value = entries.with(index, { ...entry, values }))}
              />
            </Row>
          </div>
        ))}
        <Button
          label="Vary another value"
          icon={Plus}
          disabled={!unused}
          onClick={() => (varied.value = [...entries, around(unused!)])}
        />
        <More label="Random samples, or a table">
          <Row
            label="Samples"
            id="samples"
            help="Draws a Latin hypercube from the ranges that have no count, such as 1:3"
          >
            <NumberInput id="samples" value={samples.value} onChange={(count) => (samples.value = count)} />
          </Row>
          <div class="entry">
            <Button
              label={table.value?.name ?? 'Table of runs (CSV)…'}
              icon={FileSpreadsheet}
              onClick={async () => (table.value = await chooseCsv())}
            />
            {table.value && (
              <Button label="Remove the table" icon={X} iconOnly onClick={() => (table.value = undefined)} />
            )}
          </div>
        </More>
      </Block>
      <Block>
        {isUnderWay(task) ? (
          <Button label="Stop the sweep" icon={Square} onClick={() => ask('stopSweep', {})} />
        ) : (
          <Button
            label="Start the sweep"
            icon={Play}
            look="primary"
            disabled={entries.length === 0 && !table.value}
            onClick={() => start(entries)}
          />
        )}
        <p class="help">Every combination is checked first, then run on all the cores.</p>
        {task?.faults?.map(({ message }) => (
          <Note tone="error" text={message} />
        ))}
        <Warnings warnings={task?.value?.warnings} />
      </Block>
    </>
  );
}
