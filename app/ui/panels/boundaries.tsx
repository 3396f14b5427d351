import { Anchor, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { AXES, CONDITION_KINDS, type Axis } from '../../../fem/model/model.ts';
import { unitOf } from '../../base/units.ts';
import { capitalised } from '../../base/wording.ts';
import type { Edit } from '../../case/edit-case.ts';
import { Block, Empty } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Select } from '../controls/inputs.tsx';
import { Menu } from '../controls/menu.tsx';
import { captionOf } from '../forms/captions.ts';
import { Card } from '../forms/card.tsx';
import { Cell, Field } from '../forms/field.tsx';
import { Form } from '../forms/form.tsx';
import { faultAt, FaultText, Row } from '../forms/row.tsx';
import { schemaAt } from '../forms/schema.ts';
import { conditionOn, CONDITIONS, conditionsFor, type Condition } from '../picking/apply-selection.ts';
import { describeBoundary, kindsAt, type Kind } from '../state/boundaries.ts';
import { adding, edit, isStressAnalysis, listAt, textAt, units, valueAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { axes } from '../state/model.ts';
import { show } from '../state/navigation.ts';
import { colours } from '../state/theme.ts';

const turns = (kind?: Kind): boolean => kind === 'rotation' || kind === 'moment';
const axesFor = (kind: Kind): readonly Axis[] => (turns(kind) && axes.value.length < 3 ? ['z'] : axes.value);

function Components({ path }: { path: KeyPath }): VNode {
  const { label, quantity, help = schemaAt(path).description } = captionOf(path);
  const kind = path.at(-1) as Kind;
  const isPrescribed = kind === 'displacement' || kind === 'rotation';
  const hasNormal =
    kind === 'displacement' && axes.value.length > 1 && valueAt([...path.slice(0, -1), 'rigid']) !== true;
  const usual: string[] = [...axesFor(kind), ...(hasNormal ? ['normal'] : [])];
  const shown = [...AXES, 'normal'].filter(
    (axis) => usual.includes(axis) || valueAt([...path, axis]) !== undefined,
  );
  return (
    <Row label={label} unit={unitOf(quantity, units.value)} help={help} fault={faultAt(path, true)}>
      <div class="cells">
        {shown.map((axis) => (
          <Cell
            key={axis}
            path={[...path, axis]}
            label={`${label} ${axis}`}
            prefix={axis === 'normal' ? 'n' : axis}
            placeholder={isPrescribed ? 'free' : '0'}
          />
        ))}
      </div>
    </Row>
  );
}

/** The values go along, between kinds that have the same components. */
function changeKind(path: KeyPath, from: Kind | undefined, to: Kind): Edit[] {
  const isAlike =
    from && ![from, to].some((kind) => kind === 'pressure' || kind === 'spring') && turns(from) === turns(to);
  const fresh =
    to === 'pressure'
      ? 't'
      : { [axesFor(to).at(-1)!]: to === 'spring' ? 1000 : to === 'rotation' ? '0.01*t' : 't' };
  return [
    [[...path, to], isAlike ? valueAt([...path, from]) : fresh],
    ...(from ? [[[...path, from], undefined] as const] : []),
    ...(turns(to) ? [[[...path, 'rigid'], true] as const] : []),
  ];
}

function Boundary({ index }: { index: number }): VNode {
  const path = ['boundaries', index];
  const kinds = kindsAt(path);
  const isRigid = valueAt([...path, 'rigid']) === true;
  const shown = new Set<Kind>([
    ...kinds,
    ...(isRigid && axes.value.length > 1 ? (['displacement', 'rotation'] as const) : []),
  ]);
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
      <Field path={[...path, 'rigid']} />
      {[...shown].map((kind) =>
        kind === 'pressure' ? (
          <Field path={[...path, kind]} editsFor={(value) => [[[...path, kind], value ?? '']]} />
        ) : (
          <Components path={[...path, kind]} />
        ),
      )}
      {(isRigid || valueAt([...path, 'center']) !== undefined) && <Form path={[...path, 'center']} />}
      {!isStressAnalysis.value && (
        <Field
          path={[...path, 'damage']}
          options={[
            ['', 'Free to grow'],
            ['0', 'Kept at 0'],
          ]}
          editsFor={(value) => [[[...path, 'damage'], value && 0]]}
        />
      )}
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

function Ties(): VNode {
  const names = server.groups.value.filter(({ nodes }) => nodes.length > 0).map(({ name }) => name);
  return (
    <Block title="Ties">
      <p class="help">Bonds the faces of two pieces whose meshes do not match.</p>
      {listAt(['ties']).map((_, index) => (
        <Card key={index} path={['ties', index]} title={`Tie ${index + 1}`} colour={colours.value.support}>
          <FaultText message={faultAt(['ties', index])} />
          {['First face', 'Second face'].map((label, side) => (
            <Row label={label} id={`tie-${index}-${side}`} fault={faultAt(['ties', index, side])}>
              <Select
                id={`tie-${index}-${side}`}
                value={textAt(['ties', index, side]) ?? ''}
                options={names}
                onChoose={(name) => edit([[['ties', index, side], name]])}
              />
            </Row>
          ))}
        </Card>
      ))}
      <Button
        label="Add tie"
        icon={Plus}
        disabled={names.length === 0}
        onClick={() => edit([adding(['ties'], [names[0], names.at(1) ?? names[0]])])}
      />
    </Block>
  );
}

export function BoundariesPanel(): VNode {
  return (
    <>
      <SupportsAndLoads />
      <Block title="Weight">
        <Components path={['gravity']} />
      </Block>
      {(valueAt(['mesh', 'file']) !== undefined || listAt(['ties']).length > 0) && <Ties />}
    </>
  );
}

function SupportsAndLoads(): VNode {
  const items = conditionsFor(true).map((name) => ({
    label: CONDITIONS[name][0],
    detail: CONDITIONS[name][1],
    onClick: () => add(name),
  }));
  const menu = <Menu label="Add support or load" icon={Plus} look="outlined" items={items} />;
  if (listAt(['boundaries']).length === 0 && server.drawing.value?.values.mesh.specimen)
    return (
      <Empty
        icon={Anchor}
        title="The specimen brings its fixtures"
        text="An entry for one of its groups replaces that fixture."
        children={menu}
      />
    );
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
