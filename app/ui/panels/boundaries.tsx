import { Anchor, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { AXES, CONDITION_KINDS } from '../../../fem/model/model.ts';
import { unitOf } from '../../base/units.ts';
import { capitalised } from '../../base/wording.ts';
import type { Edit } from '../../case/edit-case.ts';
import { Block, Empty } from '../controls/blocks.tsx';
import { Select } from '../controls/inputs.tsx';
import { Menu } from '../controls/menu.tsx';
import { captionOf } from '../forms/captions.ts';
import { Card } from '../forms/card.tsx';
import { Cell, Field } from '../forms/field.tsx';
import { faultAt, FaultText, Row } from '../forms/row.tsx';
import { schemaAt } from '../forms/schema.ts';
import { conditionOn, CONDITIONS, conditionsFor, type Condition } from '../picking/apply-selection.ts';
import { describeBoundary, kindsAt, type Kind } from '../state/boundaries.ts';
import { adding, edit, listAt, textAt, units, valueAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { axes } from '../state/model.ts';
import { show } from '../state/navigation.ts';
import { colours } from '../state/theme.ts';

function Components({ path }: { path: KeyPath }): VNode {
  const { label, quantity, help = schemaAt(path).description } = captionOf(path);
  const shown = AXES.filter((axis) => axes.value.includes(axis) || valueAt([...path, axis]) !== undefined);
  return (
    <Row label={label} unit={unitOf(quantity, units.value)} help={help} fault={faultAt(path, true)}>
      <div class="cells">
        {shown.map((axis) => (
          <Cell
            key={axis}
            path={[...path, axis]}
            label={`${label} ${axis}`}
            prefix={axis}
            placeholder={path.at(-1) === 'displacement' ? 'free' : '0'}
          />
        ))}
      </div>
    </Row>
  );
}

/** The values go along, unless a pressure is involved, which has just one. */
function changeKind(path: KeyPath, from: Kind | undefined, to: Kind): Edit[] {
  const value =
    to === 'pressure'
      ? 't'
      : from && from !== 'pressure'
        ? valueAt([...path, from])
        : { [axes.value.at(-1)!]: 't' };
  return [[[...path, to], value], ...(from ? [[[...path, from], undefined] as const] : [])];
}

function Boundary({ index }: { index: number }): VNode {
  const path = ['boundaries', index];
  const kinds = kindsAt(path);
  const { title, isSupport } = describeBoundary(index);
  return (
    <Card
      path={path}
      title={`${title}: ${textAt([...path, 'group']) ?? ''}`}
      colour={isSupport ? colours.value.support : colours.value.load}
    >
      <Field path={[...path, 'group']} options={server.groups.value.map(({ name }) => name)} />
      <Row label="Kind" id={`kind-${index}`}>
        <Select
          id={`kind-${index}`}
          value={kinds[0] ?? ''}
          options={CONDITION_KINDS.map((kind) => [kind, capitalised(kind)])}
          onChoose={(kind) => edit(changeKind(path, kinds[0], kind as Kind))}
        />
      </Row>
      {kinds.map((kind) =>
        kind === 'pressure' ? (
          <Field path={[...path, kind]} editsFor={(value) => [[[...path, kind], value ?? '']]} />
        ) : (
          <Components path={[...path, kind]} />
        ),
      )}
      <Field
        path={[...path, 'damage']}
        options={[
          ['', 'Free to grow'],
          ['0', 'Kept at 0'],
        ]}
        editsFor={(value) => [[[...path, 'damage'], value && 0]]}
      />
    </Card>
  );
}

/** On a group that has nothing yet, for the user to change. */
function add(condition: Condition): void {
  const used = listAt(['boundaries']).map((_, index) => textAt(['boundaries', index, 'group']));
  const edges = server.groups.value.filter(({ nodes, cells }) => nodes.length > 0 && cells.length === 0);
  const liked = condition === 'fix' || condition === 'roller' ? 'bottom' : 'top';
  const free = edges.filter(({ name }) => !used.includes(name));
  const group = free.find(({ name }) => name === liked) ?? free.at(0) ?? edges.at(0);
  if (!group) throw new Error('there are no groups yet. Click an edge or a face in the view.');
  edit([adding(['boundaries'], { group: group.name, ...conditionOn(group.nodes, condition) })]);
  show('boundaries', used.length);
}

export function BoundariesPanel(): VNode {
  const items = conditionsFor(true).map((name) => ({
    label: CONDITIONS[name][0],
    detail: CONDITIONS[name][1],
    onClick: () => add(name),
  }));
  const menu = <Menu label="Add support or load" icon={Plus} look="outlined" items={items} />;
  if (listAt(['boundaries']).length === 0)
    return (
      <Empty
        icon={Anchor}
        title="No supports or loads yet"
        text="Click an edge or a face of the part, and choose how it is held or loaded."
        children={menu}
      />
    );
  return (
    <Block>
      {menu}
      <FaultText message={faultAt(['boundaries'])} />
      {listAt(['boundaries']).map((_, index) => (
        <Boundary key={index} index={index} />
      ))}
    </Block>
  );
}
