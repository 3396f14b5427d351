import type { VNode } from 'preact';
import { cellCount, nodeCount } from '../../../meshes/mesh.ts';
import { SHAPES } from '../../../meshes/shapes.ts';
import { rounded, roundedRange } from '../../base/wording.ts';
import { Block, Facts, Note, Warnings } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Form } from '../forms/form.tsx';
import { edit, units } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { extent } from '../state/model.ts';

/** After the part has been resized, the length scale may be left far too long. */
function LengthAdvice(): VNode | null {
  const { values, cellSizes } = server.drawing.value!;
  const { size } = extent.value!;
  const better = Number(Math.max(size / 50, values.mesh.polygon ? 0 : 2 * cellSizes.smallest).toPrecision(2));
  const { length = 0, damage } = values.model;
  if (damage === 'none' || length < Math.max(size / 8, 2 * better)) return null;
  return (
    <Note
      tone="warning"
      text={`the length scale, ${rounded(length)}, would smear a crack over much of this part`}
    >
      <Button label={`Set it to ${better}`} onClick={() => edit([[['model', 'length'], better]])} />
    </Note>
  );
}

export function MeshFacts(): VNode | null {
  const [mesh, drawing] = [server.mesh.value, server.drawing.value];
  if (!mesh || !drawing) return null;
  const { from, to } = extent.value!;
  const unit = units.value.length ?? '';
  const shapes = [...new Set(mesh.cells.shapes)].map((shape) => SHAPES[shape].name).join(', ');
  const { smallest, largest } = drawing.cellSizes;
  const sides = to.slice(0, mesh.dimension).map((end, axis) => rounded(end - from[axis]));
  return (
    <Block title="Mesh">
      <Facts
        facts={[
          ['Nodes', nodeCount(mesh).toLocaleString('en')],
          [`Cells (${shapes})`, cellCount(mesh).toLocaleString('en')],
          ['Extent', `${sides.join(' × ')} ${unit}`],
          ['Cell size', `${roundedRange([smallest, largest], 2)} ${unit}`],
        ]}
      />
      <Form path={['mesh', 'adapt']} />
      <LengthAdvice />
      <Warnings warnings={[...server.openCase.value!.warnings, ...(server.verdict.value?.warnings ?? [])]} />
    </Block>
  );
}
