import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { PROBE_KINDS, type Probe } from '../../../fem/model/model.ts';
import { Block } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Card } from '../forms/card.tsx';
import { Coordinates } from '../forms/field.tsx';
import { NameInput } from '../forms/name-input.tsx';
import { faultAt, Row } from '../forms/row.tsx';
import { pointOfBody } from '../forms/samples.ts';
import { edit, keysAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { freeName } from '../state/model.ts';

const PATH = ['output', 'probes'];
const NOUNS = { at: 'point', between: 'gauge', along: 'line' };

function add(kind: Probe['kind']): void {
  const point = (x: number, y: number): number[] =>
    pointOfBody(x, y, 0.5).slice(0, server.mesh.value?.dimension ?? 2);
  const samples = {
    at: point(0.75, 0.75),
    between: [point(0, 0.75), point(0, 0.25)],
    along: [point(0.75, 0), point(0.75, 1)],
  };
  edit([[[...PATH, freeName(NOUNS[kind], keysAt(PATH))], { [kind]: samples[kind] }]]);
}

function ProbeCard({ name, id }: { name: string; id: string }): VNode {
  const path = [...PATH, name];
  const kind = PROBE_KINDS.find((each) => keysAt(path).includes(each)) ?? 'at';
  const at = [...path, kind];
  const points = kind === 'at' ? { At: at } : { From: [...at, 0], To: [...at, 1] };
  return (
    <Card path={path} title={name} aside={<small>{NOUNS[kind]}</small>}>
      <Row label="Name" id={id}>
        <NameInput id={id} path={path} />
      </Row>
      {Object.entries(points).map(([label, own]) => (
        <Row key={label} label={label} fault={label === 'From' ? undefined : faultAt(at, true)}>
          <Coordinates path={own} label={`${name} ${label.toLowerCase()}`} />
        </Row>
      ))}
    </Card>
  );
}

export function ProbesBlock(): VNode {
  return (
    <Block title="Probes">
      <p class="help">
        A point or a line records the fields there. A gauge records how far its two ends move apart.
      </p>
      {keysAt(PATH).map((name, index) => (
        <ProbeCard key={index} name={name} id={`probe-${index}`} />
      ))}
      <div class="entry">
        {PROBE_KINDS.map((kind) => (
          <Button
            key={kind}
            label={`Add ${NOUNS[kind]}`}
            icon={Plus}
            look="quiet"
            onClick={() => add(kind)}
          />
        ))}
      </div>
    </Block>
  );
}
