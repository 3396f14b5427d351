// The bar at the foot of the view: what to do next with the mouse, or with what it has picked.
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { capitalised, counted } from '../../base/wording.ts';
import { Button } from '../controls/button.tsx';
import {
  applyCondition,
  applyMaterial,
  CONDITIONS,
  conditionsFor,
  makeGroup,
} from '../picking/apply-selection.ts';
import { selectedGroup, selection } from '../picking/selection.ts';
import { lacksLoad } from '../state/boundaries.ts';
import { faults, isStressAnalysis } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { folder } from '../state/results.ts';
import { marks } from './marks.ts';
import { cancel, canFinish, finish, isDrawing, stroke, tool } from './tools.ts';

function SelectionBar(): VNode {
  const [picks, group] = [selection.value, selectedGroup.value];
  const strays = group ? 0 : picks.reduce((sum, pick) => sum + pick.strays, 0);
  const { kind } = picks[0];
  return (
    <div class="toolbar prompt" role="toolbar" aria-label="Selection">
      {strays > 0 && (
        <p class="caution" role="alert">
          This will also take {counted(strays, 'node')} that its position does not tell apart, such as those
          across a slit.
        </p>
      )}
      <strong>{group?.name ?? (picks.length === 1 ? capitalised(kind) : counted(picks.length, kind))}</strong>
      {conditionsFor(picks.some(({ facets }) => facets.shapes.length > 0)).map((name) => (
        <Button
          label={CONDITIONS[name][0]}
          hint={CONDITIONS[name][1]}
          look="quiet"
          onClick={() => applyCondition(name)}
        />
      ))}
      <hr />
      {picks.some(({ cells }) => cells.length > 0) && (
        <Button label="Material" hint="Gives it a material of its own" look="quiet" onClick={applyMaterial} />
      )}
      {!group && <Button label="Make group" look="quiet" onClick={makeGroup} />}
      <Button label="Clear the selection" icon={X} iconOnly shortcut="Esc" onClick={cancel} />
    </div>
  );
}

/** Leads a newcomer to their first run, and then says no more. */
function nextStep(): string | undefined {
  const side = server.mesh.value?.dimension === 3 ? 'a face' : 'an edge';
  if (marks.value.length === 0) return `Click ${side} of the part, and choose Fix to hold it`;
  if (lacksLoad.value) return `Now click ${side} to load, and choose Pull`;
  if (faults.value.shown.length > 0 || server.pastRuns.value.length > 0 || folder.value) return undefined;
  if (isStressAnalysis.value) return 'Press Run to find the stresses';
  const { cracks, initialDamage, mesh } = server.drawing.value!.values;
  const isPlain = cracks.length === 0 && !initialDamage && (mesh.rectangle ?? mesh.box);
  return isPlain ? 'Draw a crack or a hole if you like, then press Run' : 'Press Run to grow the crack';
}

function advice(): string | undefined {
  const begun = stroke.value.length > 0;
  return {
    select: nextStep(),
    point: 'Click a node of the boundary',
    box: begun ? 'Click the opposite corner' : 'Drag a box around what you want',
    crack: begun
      ? 'Click the next point. Double-click to finish'
      : 'Drag along the crack, or click its points',
    hole: begun ? 'Click on the rim' : 'Drag from the centre of the hole to its rim',
    outline: begun
      ? 'Click the next corner. Click the first to finish'
      : 'Click the corners of your part. Scroll to zoom',
  }[tool.value];
}

export function Prompt(): VNode | null {
  if (selection.value.length > 0 && !isDrawing()) return <SelectionBar />;
  const text = advice();
  if (!text) return null;
  return (
    <div class={isDrawing() ? 'toolbar prompt' : 'prompt hint'} role="status">
      <p>{text}</p>
      {canFinish() && <Button label="Finish" look="primary" onClick={finish} />}
      {isDrawing() && <Button label="Cancel" look="quiet" shortcut="Esc" onClick={cancel} />}
    </div>
  );
}
