import type { VNode } from 'preact';
import { shortened } from '../../base/wording.ts';
import { parameterText } from '../../pictures/peak-figure.ts';
import { headlines } from '../../results/quantities.ts';
import type { Headline } from '../sweep/records/types.ts';
import { Section, shown, Status } from './blocks.tsx';
import type { SweepProps } from './sweep-charts.tsx';

const MAX_CELL_LENGTH = 80;
/** A table with more columns of parameters and labels is printed on its side. */
const MAX_UPRIGHT = 4;

function Header({ name, unit, isNumber }: { name: string; unit?: string; isNumber?: boolean }): VNode {
  return (
    <th scope="col" class={isNumber ? 'number' : undefined}>
      <button type="button">
        {name.split(/(?<=\.)/).flatMap((part) => [part, <wbr />])}
        {unit && <small> ({unit})</small>}
      </button>
    </th>
  );
}

/** A number sorts by its full value, and not by the digits that are shown. */
function NumberCell({ value, text }: { value?: number; text: string }): VNode {
  return (
    <td class="number" data-value={Number.isFinite(value) ? value : ''}>
      {text}
    </td>
  );
}

export function RunTable({ sweep: { runs, sample }, parameters, colours }: SweepProps): VNode {
  const hasLengths = runs.every(({ results }) => !results || results.crack_length !== undefined);
  const results = headlines(sample?.summary, hasLengths && sample?.summary.kinematics !== '3d');
  const hasLabels = runs.some(({ label }) => label);
  const isNumeric = parameters.map(({ axis }) => typeof axis.scale !== 'object');
  return (
    <Section title="Runs">
      <p class="note tools">
        <input
          id="filter"
          type="search"
          placeholder="Filter, such as: failed"
          aria-label="Filter the runs"
          autocomplete="off"
        />
        Click a heading to sort. Point at a row, a curve or a dot to find its run in the others.
      </p>
      <div class="scroller">
        <table id="runs" class={parameters.length + Number(hasLabels) > MAX_UPRIGHT ? 'broad' : undefined}>
          <thead>
            <tr>
              <Header name="Run" />
              {hasLabels && <Header name="Label" />}
              {parameters.map(({ path }, index) => (
                <Header name={path} isNumber={isNumeric[index]} />
              ))}
              <Header name="Status" />
              {results.map(([, quantity]) => (
                <Header {...quantity} isNumber />
              ))}
            </tr>
          </thead>
          <tbody>
            {runs.map((run, index) => (
              <tr data-run={index} style={{ color: colours[index] }}>
                <th scope="row">
                  <span>{run.name}</span>
                </th>
                {hasLabels && <td>{run.label}</td>}
                {parameters.map(({ path }, column) => {
                  const text = parameterText(run.values[path]);
                  if (isNumeric[column]) return <NumberCell value={run.values[path] as number} text={text} />;
                  return (
                    <td title={text.length > MAX_CELL_LENGTH ? text : undefined}>
                      {shortened(text, MAX_CELL_LENGTH)}
                    </td>
                  );
                })}
                <td title={run.error}>
                  <Status status={run.status} />
                </td>
                {results.map(([column]) => {
                  const value = run.results?.[column as keyof Headline];
                  return <NumberCell value={value} text={shown(value)} />;
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
