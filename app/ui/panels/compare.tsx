import { FileSpreadsheet, FolderOpen, History, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { rounded } from '../../base/wording.ts';
import { describeLoad } from '../../results/load-curve.ts';
import { Button } from '../controls/button.tsx';
import { chooseCsv } from '../controls/csv-file.ts';
import { NumberInput, Select } from '../controls/inputs.tsx';
import { Menu } from '../controls/menu.tsx';
import {
  naturalFactor,
  overlayMeasurement,
  overlayRun,
  overlays,
  replaceOverlay,
  type Measured,
  type Overlay,
} from '../plots/overlays.ts';
import { server } from '../state/connection.ts';
import { choosePath } from '../state/dialogs.ts';
import { folder } from '../state/results.ts';

const MOST_OFFERED = 8;

export function CompareMenu(): VNode {
  const taken = [
    folder.value,
    ...overlays.value.map((overlay) => ('folder' in overlay ? overlay.folder : undefined)),
  ];
  const earlier = server.pastRuns.value.filter((run) => run.steps > 0 && !taken.includes(run.folder));
  const another = async (): Promise<void> => {
    const path = await choosePath('results');
    if (path !== undefined) await overlayRun(path);
  };
  const items = [
    ...earlier.slice(0, MOST_OFFERED).map((run) => ({
      label: run.name,
      icon: History,
      detail: describeLoad(run.peakForce, run.peakAt?.column, run.units),
      onClick: () => overlayRun(run.folder, run.name),
    })),
    { label: 'Another result folder…', icon: FolderOpen, onClick: another },
    {
      label: 'Measured curve (CSV)…',
      icon: FileSpreadsheet,
      onClick: async () => overlayMeasurement(await chooseCsv()),
    },
  ];
  return <Menu label="Compare" align="end" items={items} />;
}

function Columns({ overlay }: { overlay: Overlay & Measured }): VNode {
  const names = overlay.columns.map(({ name }, index): [string, string] => [String(index), name]);
  return (
    <>
      {(['x', 'y'] as const).map((axis) => {
        const what = axis === 'x' ? 'Displacement' : 'Force';
        const change = (changes: Partial<Measured['x']>): void =>
          replaceOverlay(overlay, { ...overlay, [axis]: { ...overlay[axis], ...changes } });
        return (
          <div class="column-choice">
            <span>{what}</span>
            <Select
              aria-label={`${what} column`}
              value={String(overlay[axis].column)}
              options={names}
              onChoose={(column) => change({ column: Number(column) })}
            />
            <NumberInput
              aria-label={`${what} factor`}
              prefix="×"
              placeholder={rounded(naturalFactor(overlay, axis))}
              value={overlay[axis].factor}
              onChange={(factor) => change({ factor })}
            />
          </div>
        );
      })}
    </>
  );
}

export function OverlayList(): VNode {
  return (
    <ul class="overlays" aria-label="Curves compared">
      {overlays.value.map((overlay, index) => (
        <li key={index}>
          <div class="chip">
            <span class="swatch" style={{ background: overlay.colour }} />
            <span>{overlay.name}</span>
            <Button
              label={`Remove ${overlay.name}`}
              icon={X}
              iconOnly
              onClick={() => replaceOverlay(overlay)}
            />
          </div>
          {'columns' in overlay && <Columns overlay={overlay} />}
        </li>
      ))}
    </ul>
  );
}
