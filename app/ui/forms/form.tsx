// A form for any part of the case, made from its schema. A new key or choice there appears here by itself.
import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { unitOf } from '../../base/units.ts';
import { Button } from '../controls/button.tsx';
import { More } from '../controls/more.tsx';
import { adding, edit, keysAt, listAt, units, valueAt } from '../state/case.ts';
import { captionOf } from './captions.ts';
import { Card, RemoveButton } from './card.tsx';
import { Cell, Coordinates, Field } from './field.tsx';
import { NameInput } from './name-input.tsx';
import { faultAt, FaultText, Row } from './row.tsx';
import { sampleFor } from './samples.ts';
import { isScalar, schemaAt, type Schema } from './schema.ts';

/** A longer list is left to the text view. */
const MAX_ROWS = 200;

const isPoint = ({ items }: Schema): boolean => items !== undefined && isScalar(items);

/** "Hole" for an entry of `holes`. A list with no plural in its name is one of points. */
function entryName(path: KeyPath): string {
  if (path[0] === 'time') return 'Span';
  const { label } = captionOf(path);
  const isPlural = typeof path.at(-1) === 'string' && path.at(-2) !== 'tables' && label.endsWith('s');
  return isPlural ? label.slice(0, -1) : 'Point';
}

function AddButton({ path, onClick }: { path: KeyPath; onClick(): void }): VNode {
  return <Button label={`Add ${entryName(path).toLowerCase()}`} icon={Plus} look="quiet" onClick={onClick} />;
}

export function List({ path }: { path: KeyPath }): VNode {
  const entries = listAt(path);
  return (
    <div class="list">
      {entries.slice(0, MAX_ROWS).map((_, index) => {
        const [at, name] = [[...path, index], `${entryName(path)} ${index + 1}`];
        return isPoint(schemaAt(at)) ? (
          <div key={index} class="entry">
            <Coordinates path={at} label={name} />
            <RemoveButton path={at} name={name.toLowerCase()} />
            <FaultText message={faultAt(at, true)} />
          </div>
        ) : (
          <Card key={index} path={at} title={name}>
            <Contents path={at} />
          </Card>
        );
      })}
      {entries.length > MAX_ROWS && <p class="help">The rest are in the case text.</p>}
      <AddButton path={path} onClick={() => edit([adding(path, sampleFor([...path, entries.length]))])} />
    </div>
  );
}

/** Values under names that the user chooses. */
export function Named({ path }: { path: KeyPath }): VNode {
  const names = keysAt(path);
  const add = (): void => {
    const stem = entryName(path).split(' ').at(-1)!.toLowerCase();
    const name = Array.from({ length: names.length + 1 }, (_, index) => stem + (index + 1)).find(
      (each) => !names.includes(each),
    )!;
    edit([[[...path, name], sampleFor([...path, name])]]);
  };
  return (
    <div class="list">
      {names.map((name, index) => {
        const at = [...path, name];
        const schema = schemaAt(at);
        const isInline = isScalar(schema) || isPoint(schema);
        return (
          <div key={index} class="entry">
            <NameInput path={at} />
            {isScalar(schema) && <Cell path={at} label={name} prefix="=" keeps />}
            {isPoint(schema) && <Coordinates path={at} label={name} />}
            <RemoveButton path={at} name={name} />
            <FaultText message={faultAt(at, isInline)} />
            {!isInline && <Contents path={at} />}
          </div>
        );
      })}
      <AddButton path={path} onClick={add} />
    </div>
  );
}

interface FieldsProps {
  path: KeyPath;
  /** The keys to show at once. By default, those that are required or given. The rest fold away. */
  first?: string[];
  /** Keys that are shown elsewhere, or do not apply. */
  except?: string[];
  /** Of the fold. */
  moreLabel?: string;
}

export function Fields({ path, first, except = [], moreLabel }: FieldsProps): VNode {
  const { properties = {}, required = [] } = schemaAt(path, true);
  const keys = Object.keys(properties).filter((key) => !except.includes(key));
  // A field must not move in or out of the fold while it is typed in.
  const wanted = [...new Set(first ?? [...required, ...keysAt(path)])];
  const settled = useRef(wanted);
  if (!document.activeElement?.matches('input[type=text]')) settled.current = wanted;
  const shown = settled.current.filter((key) => keys.includes(key));
  const rest = keys.filter((key) => !shown.includes(key));
  const form = (key: string): VNode => <Form key={key} path={[...path, key]} />;
  return (
    <>
      {shown.map(form)}
      {rest.length > 0 && (
        <More label={moreLabel} open={rest.some((key) => faultAt([...path, key], true))}>
          {rest.map(form)}
        </More>
      )}
    </>
  );
}

function Contents({ path, moreLabel }: Pick<FieldsProps, 'path' | 'moreLabel'>): VNode {
  const schema = schemaAt(path);
  if (schema.items) return <List path={path} />;
  return schema.properties ? <Fields path={path} moreLabel={moreLabel} /> : <Named path={path} />;
}

export function Form({ path }: { path: KeyPath }): VNode {
  const schema = schemaAt(path);
  if (isScalar(schema)) return <Field path={path} />;
  const { label, quantity, help = schema.description } = captionOf(path);
  const unit = unitOf(quantity, units.value);
  const isAbsent = valueAt(path) === undefined;
  const isOptional = !schemaAt(path.slice(0, -1)).required?.includes(String(path.at(-1)));
  if (!isPoint(schema)) {
    return (
      <div class="subform" role="group" aria-label={label}>
        <h4>{label}</h4>
        <p class="help">{help}</p>
        <FaultText message={faultAt(path)} />
        <Contents path={path} moreLabel={`${label} options`} />
      </div>
    );
  }
  return (
    <Row label={label} help={help} fault={faultAt(path, true)} unit={unit}>
      <div class="entry">
        {isAbsent ? (
          <Button label="Set" icon={Plus} onClick={() => edit([[path, sampleFor(path)]])} />
        ) : (
          <Coordinates path={path} label={label} />
        )}
        {isOptional && !isAbsent && <RemoveButton path={path} name={label.toLowerCase()} />}
      </div>
    </Row>
  );
}
