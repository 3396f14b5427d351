// One value of the case, with its label, unit, help and fault.
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { AXES } from '../../../fem/model/model.ts';
import { unitOf } from '../../base/units.ts';
import type { Edit } from '../../case/edit-case.ts';
import { olderDefault, SPECIMEN_DEFAULTS } from '../../case/versions.ts';
import { Select, TextInput, typedValue } from '../controls/inputs.tsx';
import { edit, listAt, textAt, typeInto, units, valueAt } from '../state/case.ts';
import { captionOf } from './captions.ts';
import { faultAt, Row } from './row.tsx';
import { schemaAt } from './schema.ts';

interface FieldProps {
  path: KeyPath;
  /** In place of the schema's choices. */
  options?: (string | [string, string])[];
  suggestions?: string[];
  /** What a change does, if it is more than setting the value. */
  editsFor?: (value: unknown) => Edit[];
}

const UNSET: [string, string] = ['', 'Default'];
const YES_OR_NO: [string, string][] = [
  ['true', 'Yes'],
  ['false', 'No'],
];

function Control({
  path,
  options,
  suggestions,
  id,
  editsFor = (value) => [[path, value]],
}: FieldProps & { id: string }): VNode {
  const schema = schemaAt(path);
  const key = String(path.at(-1));
  const ofSpecimen = valueAt(['mesh', 'specimen'])
    ? SPECIMEN_DEFAULTS[String(path[0])]?.[String(path[1])]
    : undefined;
  const usual =
    ofSpecimen ??
    (schema.default === undefined ? undefined : (olderDefault(valueAt(['version']), path) ?? schema.default));
  const fallback = usual === undefined ? undefined : String(usual as string);
  const named = { id, 'aria-describedby': `${id}-note` };
  const shared = { ...named, invalid: faultAt(path, true) !== undefined };
  const isFlag = schema.type === 'boolean';
  // A flag that the engine decides when it is left out needs three choices. Left out, adapt is simply off.
  if (isFlag && (fallback !== undefined || key === 'adapt')) {
    const checked = Boolean(valueAt(path) ?? usual);
    return (
      <input
        {...named}
        type="checkbox"
        role="switch"
        checked={checked}
        onChange={() => edit(editsFor(!checked))}
      />
    );
  }
  const choices = isFlag ? YES_OR_NO : schema.enum;
  if (options ?? choices) {
    const mayBeUnset = fallback === undefined && !schemaAt(path.slice(0, -1)).required?.includes(key);
    const choose = (value: string): void =>
      edit(editsFor(value === '' ? undefined : isFlag ? value === 'true' : value));
    return (
      <Select
        {...shared}
        value={textAt(path) ?? fallback ?? ''}
        options={options ?? (mayBeUnset ? [UNSET, ...choices!] : choices!)}
        onChoose={choose}
      />
    );
  }
  const read = key === 'title' ? (typed: string) => typed.trim() || undefined : typedValue;
  return (
    <TextInput
      {...shared}
      value={textAt(path)}
      placeholder={fallback}
      unit={unitOf(captionOf(path).quantity, units.value)}
      suggestions={suggestions}
      onType={(typed) => typeInto(path, editsFor(read(typed)))}
    />
  );
}

export function Field(props: FieldProps): VNode {
  const id = useId();
  const { label, help = schemaAt(props.path).description } = captionOf(props.path);
  return (
    <Row label={label} id={id} help={help} fault={faultAt(props.path, true)}>
      <Control {...props} id={id} />
    </Row>
  );
}

interface CellProps {
  path: KeyPath;
  label: string;
  prefix?: string;
  placeholder?: string;
  /** An emptied place in a list must stay there. */
  keeps?: boolean;
}

/** An input with no row of its own. */
export function Cell({ path, label, prefix, placeholder, keeps }: CellProps): VNode {
  return (
    <TextInput
      aria-label={label}
      prefix={prefix}
      placeholder={placeholder}
      invalid={faultAt(path) !== undefined}
      value={textAt(path)}
      onType={(typed) => typeInto(path, [[path, typedValue(typed) ?? (keeps ? '' : undefined)]])}
    />
  );
}

/** The coordinates of a point, or any short list of numbers, side by side. */
export function Coordinates({ path, label }: { path: KeyPath; label: string }): VNode {
  const names = path[0] === 'tables' ? ['t', 'value'] : AXES;
  const count = Math.max(listAt(path).length, schemaAt(path).minItems ?? 0);
  return (
    <div class="cells">
      {names.slice(0, count).map((name, index) => (
        <Cell path={[...path, index]} label={`${label} ${name}`} prefix={name} keeps />
      ))}
    </div>
  );
}
