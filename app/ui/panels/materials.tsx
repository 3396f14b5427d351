import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { rounded } from '../../base/wording.ts';
import { Block } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Menu } from '../controls/menu.tsx';
import { Card } from '../forms/card.tsx';
import { Field } from '../forms/field.tsx';
import { Fields } from '../forms/form.tsx';
import { faultAt, FaultText } from '../forms/row.tsx';
import { adding, edit, isStressAnalysis, isThermal, listAt, takesStrength, valueAt } from '../state/case.ts';
import { partColour } from '../state/colour-maps.ts';
import { server } from '../state/connection.ts';
import { show } from '../state/navigation.ts';
import { colours } from '../state/theme.ts';
import { presetEdits, PRESETS } from './presets.ts';

function Material({ index }: { index: number }): VNode {
  const path = ['materials', index];
  const has = (key: string): boolean => valueAt([...path, key]) !== undefined;
  const stiffness = has('mu') || has('lambda') ? ['mu', ...(has('lambda') ? ['lambda'] : [])] : ['E', 'nu'];
  const solids = server.groups.value.filter(({ cells }) => cells.length > 0).map(({ name }) => name);
  const presets = (Object.keys(PRESETS) as (keyof typeof PRESETS)[]).map((name) => ({
    label: name,
    detail: `${rounded(PRESETS[name].E / 1000)} GPa`,
    onClick: () => edit(presetEdits(index, name)),
  }));
  return (
    <Card
      path={path}
      title={`Material ${index + 1}`}
      colour={has('group') ? partColour(index) : colours.value.body}
      aside={<Menu label="Presets" align="end" items={presets} />}
    >
      <Field path={[...path, 'group']} options={[['', 'The whole part'], ...solids]} />
      <Fields
        path={path}
        first={[
          ...stiffness,
          has('KIc') ? 'KIc' : 'Gc',
          ...(isThermal.value || has('expansion') ? ['expansion'] : []),
          ...(takesStrength.value || has('strength') ? ['strength'] : []),
          ...(has('group') || has('unbreakable') ? ['unbreakable'] : []),
        ]}
        except={['group', ...(isStressAnalysis.value ? ['Gc', 'KIc', 'strength', 'unbreakable'] : [])]}
      />
    </Card>
  );
}

export function MaterialsPanel(): VNode {
  const count = listAt(['materials']).length;
  const add = (): void => {
    edit([
      adding(['materials'], count > 0 ? valueAt(['materials', count - 1]) : { E: 210000, nu: 0.3, Gc: 2.7 }),
    ]);
    show('materials', count);
  };
  return (
    <Block>
      <FaultText message={faultAt(['materials'])} />
      {listAt(['materials']).map((_, index) => (
        <Material key={index} index={index} />
      ))}
      <Button label="Add material" icon={Plus} onClick={add} />
      <p class="help">
        A later material overrides an earlier one. To give a region its own, pick it with a box in the view.
        The presets are typical values: use your own where you have them.
      </p>
    </Block>
  );
}
