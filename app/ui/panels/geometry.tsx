import { FolderOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Edit } from '../../case/edit-case.ts';
import { Block } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Tabs } from '../controls/tabs.tsx';
import { Fields, Form } from '../forms/form.tsx';
import { faultAt, FaultText } from '../forms/row.tsx';
import { pointOfBody } from '../forms/samples.ts';
import { edit, faults, keysAt, textAt, valueAt } from '../state/case.ts';
import { ask, server } from '../state/connection.ts';
import { choosePath } from '../state/dialogs.ts';
import { extent } from '../state/model.ts';
import { attempt } from '../state/notices.ts';
import { FaultNotes } from './fault-note.tsx';
import { MeshFacts } from './mesh-facts.tsx';

const SOURCES = {
  rectangle: 'Rectangle',
  box: 'Box',
  polygon: 'Drawing',
  specimen: 'Specimen',
  file: 'File',
};
type Source = keyof typeof SOURCES;

/** Cells along the longest side of a new rectangle, and of a new box. */
const DIVISIONS = { 2: 100, 3: 30 };

/** A built-in shape of the body's present extent. */
function shapeLike(source: Exclude<Source, 'file' | 'specimen'>): object {
  const [from, to] = [pointOfBody(0, 0, 0), pointOfBody(1, 1, 1)];
  const size = extent.value?.size ?? 1;
  if (source === 'polygon')
    return { outline: [from.slice(0, 2), [to[0], from[1]], to.slice(0, 2), [from[0], to[1]]] };
  if (to[2] === from[2]) to[2] += Number((size / 4).toPrecision(1));
  const dimension = source === 'box' ? 3 : 2;
  const divisions = to.map((end, axis) => Math.ceil((DIVISIONS[dimension] * (end - from[axis])) / size));
  return {
    from: from.slice(0, dimension),
    to: to.slice(0, dimension),
    divisions: divisions.slice(0, dimension),
  };
}

/** A specimen brings its own crack, fixtures, length and steps, so those of the earlier shape go. */
function asSpecimen(): Edit[] {
  const width = Number((extent.value?.size ?? 50).toPrecision(1));
  const kinematics = textAt(['model', 'kinematics']);
  const stale = [['boundaries'], ['cracks'], ['time'], ['control'], ['mesh', 'adapt']].filter(
    (path) => valueAt(path) !== undefined,
  );
  return [
    [['mesh', 'specimen'], { type: 'compact-tension', width, crack: width / 2 }],
    [['model', 'kinematics'], kinematics?.startsWith('plane-') ? kinematics : 'plane-strain'],
    [['model', 'length'], 'auto'],
    ...stale.map((path): Edit => [path, undefined]),
  ];
}

/** Another shape needs what a specimen may leave out. */
function leavingSpecimen(): Edit[] {
  const values = server.drawing.value?.values;
  if (!values?.mesh.specimen) return [];
  const { kinematics, damage, length } = values.model;
  const needed: Edit[] = [
    [['model', 'kinematics'], kinematics],
    [['model', 'damage'], damage],
    [['model', 'length'], length],
    [['time'], values.time],
    [['control'], values.control && { ...values.control, by: 'crack-size' }],
  ];
  return needed.filter(([path, value]) => value !== undefined && valueAt(path) === undefined);
}

async function chooseSource(source: Source): Promise<void> {
  const others = keysAt(['mesh']).filter((key) => key in SOURCES && key !== source);
  const dropping = [...others.map((key): Edit => [['mesh', key], undefined]), ...leavingSpecimen()];
  if (source === 'file') {
    const path = await choosePath('mesh');
    if (path !== undefined) edit([[['mesh', 'file'], await ask('pathFromCase', { path })], ...dropping]);
  } else if (source === 'specimen') {
    if (!keysAt(['mesh']).includes(source)) edit([...asSpecimen(), ...dropping]);
  } else if (!keysAt(['mesh']).includes(source)) {
    const isSolid = textAt(['model', 'kinematics']) === '3d';
    const kinematics: Edit[] =
      isSolid === (source === 'box')
        ? []
        : [
            [['model', 'kinematics'], isSolid ? 'plane-strain' : '3d'],
            [['model', 'thickness'], undefined],
          ];
    edit([[['mesh', source], shapeLike(source)], ...dropping, ...kinematics]);
  }
}

export function GeometryPanel(): VNode {
  const source = keysAt(['mesh']).find((key): key is Source => key in SOURCES);
  const ofFile = faults.value.shown.filter(({ path, line }) => path.length === 0 && line === undefined);
  return (
    <>
      <Block>
        <Tabs
          label="Source of the mesh"
          tabs={SOURCES}
          chosen={source}
          onChoose={(chosen) => void attempt(() => chooseSource(chosen))}
        />
        <FaultText
          message={faultAt(['mesh']) ?? (source && source !== 'file' ? faultAt(['mesh', source]) : undefined)}
        />
        <FaultNotes faults={ofFile} />
        {source === 'file' && [
          <Form path={['mesh', 'file']} />,
          <Button label="Choose another file…" icon={FolderOpen} onClick={() => chooseSource('file')} />,
        ]}
        {source && source !== 'file' && (
          <Fields
            key={source}
            path={['mesh', source]}
            first={source === 'polygon' ? ['size', 'holes', ...keysAt(['mesh', source])] : undefined}
          />
        )}
        {source === 'file' && <Fields path={['mesh']} except={[...Object.keys(SOURCES), 'adapt']} />}
      </Block>
      <MeshFacts />
    </>
  );
}
