// The case's JSON Schema gives the forms their fields, choices, defaults and help.
import type { KeyPath } from '../../../fem/model/errors.ts';
import { isRecord } from '../../base/data-tree.ts';
import { valueAt } from '../state/case.ts';
import { address } from '../state/connection.ts';

export interface Schema {
  type?: string | string[];
  description?: string;
  default?: unknown;
  enum?: string[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | false;
  items?: Schema;
  minItems?: number;
  anyOf?: Schema[];
}

let root: Schema = {};

export async function loadSchema(): Promise<void> {
  root = (await (await fetch(address('case.schema.json'))).json()) as Schema;
}

export const isScalar = ({ type, anyOf }: Schema): boolean =>
  anyOf ? anyOf.every(isScalar) : type !== 'array' && type !== 'object';

/** Of the forms that a value may take, the one that it has. */
function formOf(schema: Schema, value: unknown): Schema {
  const { anyOf, ...common } = schema;
  if (!anyOf) return schema;
  const kind = Array.isArray(value) ? 'array' : isRecord(value) ? 'object' : undefined;
  const fitting = anyOf.find((form) => (kind ? form.type === kind : value !== undefined && isScalar(form)));
  return formOf({ ...(fitting ?? anyOf[0]), ...common }, value);
}

/** With `keyed`, it is the form that has keys, whatever the value is now. */
export function schemaAt(path: KeyPath, keyed: boolean = false): Schema {
  return path.reduce<Schema>((parent, key, depth) => {
    const child = parent.items ?? parent.properties?.[key] ?? (parent.additionalProperties || {});
    const next = path.at(depth + 1);
    // On the way to a key, the form that has keys is the one that is meant.
    const value = next === undefined && !keyed ? valueAt(path) : typeof next === 'number' ? [] : {};
    return formOf(child, value);
  }, root);
}

/** The least that a new entry needs, to be filled in. */
export function blank(schema: Schema): unknown {
  const {
    type,
    items,
    minItems = 0,
    properties = {},
    required = [],
    enum: choices,
  } = formOf(schema, undefined);
  if (type === 'array') return Array.from({ length: minItems }, () => blank(items!));
  if (type === 'object') return Object.fromEntries(required.map((key) => [key, blank(properties[key])]));
  return choices?.[0] ?? (type === 'boolean' ? true : 0);
}
