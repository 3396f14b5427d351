import { ChartLine, Play } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Figure } from '../../pictures/figure.ts';
import { loadColumns, parseColumn } from '../../results/force-columns.ts';
import { ACTIONS } from '../actions/actions.ts';
import { Empty } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Select } from '../controls/inputs.tsx';
import { Tabs } from '../controls/tabs.tsx';
import { Plot } from '../plots/plot.tsx';
import {
  chosenForce,
  chosenProbe,
  chosenTab,
  forcePlot,
  historyPlot,
  historyTab,
  historyTabs,
  probePlots,
  shownForce,
} from '../plots/run-figures.ts';
import { edit, isStressAnalysis, valueAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { folder, isOfStress, rows, seek, step } from '../state/results.ts';
import { CompareMenu, OverlayList } from './compare.tsx';
import { RunStatus } from './run-status.tsx';

function LinkedPlot({ figure }: { figure: Figure }): VNode {
  return (
    <Plot figure={figure} marked={step.value && step.value - 1} onPick={(index) => void seek(index + 1)} />
  );
}

function NotRecorded(): VNode {
  const path = ['output', 'conditionNumber'];
  return (
    <div class="plot empty">
      <p>This run did not record its condition number, which takes extra time.</p>
      {valueAt(path) === true ? (
        <p>The next run will.</p>
      ) : (
        <Button label="Record it in the next run" onClick={() => edit([[path, true]])} />
      )}
    </div>
  );
}

function Plots(): VNode {
  const names = loadColumns(rows.value).map((column): [string, string] => {
    const { group, isMoment, axis } = parseColumn(column);
    return [column, `${isMoment ? 'Moment' : 'Force'} on ${group}, ${axis}`];
  });
  return (
    <>
      <section class="block grows" aria-label="Force">
        <header>
          <Select
            aria-label="Force to plot"
            value={shownForce.value ?? ''}
            options={names}
            onChoose={(column) => (chosenForce.value = column)}
          />
          <CompareMenu />
        </header>
        <LinkedPlot figure={forcePlot.value} />
        <OverlayList />
      </section>
      <section class="block grows" aria-label="History">
        <Tabs
          label="Plot"
          tabs={historyTabs.value}
          chosen={historyTab.value}
          onChoose={(tab) => (chosenTab.value = tab)}
        />
        {historyTab.value === 'probes' && (
          <Select
            aria-label="Probe to plot"
            value={historyPlot.value.title}
            options={probePlots.value.map(({ title }) => title)}
            onChoose={(title) => (chosenProbe.value = title)}
          />
        )}
        {historyPlot.value.series.some(({ pickable }) => pickable) ? (
          <LinkedPlot figure={historyPlot.value} />
        ) : (
          <NotRecorded />
        )}
      </section>
    </>
  );
}

export function ResultsPanel(): VNode {
  if (!server.run.value && !folder.value && server.runFaults.value.length === 0) {
    return (
      <Empty
        icon={ChartLine}
        title="No results yet"
        text={
          isStressAnalysis.value
            ? 'Run the case to see its stresses.'
            : 'Run the case to watch the crack grow, with its forces and energies.'
        }
      >
        <Button label="Run the case" icon={Play} look="primary" onClick={ACTIONS.run} />
      </Empty>
    );
  }
  return (
    <>
      <RunStatus />
      {rows.value.length > Number(isOfStress.value) && <Plots />}
    </>
  );
}
