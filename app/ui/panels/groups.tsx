import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { counted } from '../../base/wording.ts';
import type { Edit } from '../../case/edit-case.ts';
import type { NamedGroup } from '../../server/protocol/app-state.ts';
import { Block } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Card } from '../forms/card.tsx';
import { Cell } from '../forms/field.tsx';
import { NameInput } from '../forms/name-input.tsx';
import { Row } from '../forms/row.tsx';
import { pointOfBody } from '../forms/samples.ts';
import { edit, keysAt, listAt, textAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { freeName, groupNamed } from '../state/model.ts';
import { place, show } from '../state/navigation.ts';

function sizeOf({ nodes, cells }: NamedGroup): string {
  return cells.length > 0 ? counted(cells.length, 'cell') : counted(nodes.length, 'node');
}

/** What refers to a group follows it to its new name. */
function following(old: string, name: string): Edit[] {
  return ['materials', 'boundaries']
    .flatMap((list) => listAt([list]).map((_, index) => [list, index, 'group']))
    .filter((path) => textAt(path) === old)
    .map((path) => [path, name]);
}

function add(): void {
  const name = freeName('group', keysAt(['groups']));
  edit([[['groups', name], `x <= ${pointOfBody(0.25)[0]}`]]);
  show('groups', name);
}

export function GroupsPanel(): VNode {
  const own = keysAt(['groups']);
  const ofMesh = server.groups.value.filter(({ name }) => !own.includes(name));
  return (
    <>
      <Block title="Your groups">
        <p class="help">
          Click edges or faces in the view, with Shift for several, and choose Make group. A group is a
          condition on x, y and z, so it holds on any mesh.
        </p>
        {own.map((name, index) => (
          <Card
            key={index}
            path={['groups', name]}
            title={name}
            aside={groupNamed(name) && <small>{sizeOf(groupNamed(name)!)}</small>}
          >
            <Row label="Name" id={`group-${index}`}>
              <NameInput
                id={`group-${index}`}
                path={['groups', name]}
                following={(renamed) => following(name, renamed)}
              />
            </Row>
            <Cell path={['groups', name]} label={`Condition of ${name}`} prefix="where" keeps />
          </Card>
        ))}
        <Button label="Add a group by condition" icon={Plus} onClick={add} />
      </Block>
      {ofMesh.length > 0 && (
        <Block title="From the mesh">
          <div class="choices">
            {ofMesh.map((group) => (
              <button
                type="button"
                aria-pressed={place.value.entry === group.name}
                onClick={() => show('groups', group.name)}
              >
                <span>{group.name}</span>
                <small>{sizeOf(group)}</small>
              </button>
            ))}
          </div>
        </Block>
      )}
    </>
  );
}
