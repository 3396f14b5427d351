// `output.probes`: its part of the schema, and the probes that it describes.
import * as z from 'zod';
import { ModelError } from '../../fem/model/errors.ts';
import { PROBE_KINDS, type Probe } from '../../fem/model/model.ts';
import { quote } from '../base/suggest.ts';
import { section } from './schema-parts.ts';

type Entries = Record<string, { at?: number[]; between?: number[][]; along?: number[][] }>;

/** A line's name is that of its file. */
const NAME = /^[\p{L}\d_][\p{L}\d_-]{0,59}$/u;

export function probesSchema(coordinate: z.ZodType<number>): z.ZodDefault<z.ZodType<Entries>> {
  const point = z.array(coordinate).min(2).max(3);
  const pair = z.array(point).length(2).optional();
  const probe = section({
    at: point.optional().describe('Records the fields at this point'),
    between: pair.describe('A gauge: records how far these two points move apart'),
    along: pair.describe('Records the fields along the line between these two points'),
  });
  return z
    .record(z.string(), probe)
    .default({})
    .describe('Named points, gauges and lines, at which results are read');
}

/** `groups` are those that have columns of their own in history.csv. */
export function buildProbes(entries: Entries, dimension: number, groups: string[]): Probe[] {
  const names = Object.keys(entries);
  return names.map((name) => {
    const refuse = (message: string, ...keys: string[]): never => {
      throw new ModelError(['output', 'probes', name, ...keys], `the probe ${quote(name)} ${message}`);
    };
    const entry = entries[name];
    const [kind, other] = PROBE_KINDS.filter((key) => entry[key]);
    if (!kind || other) refuse(`needs exactly one of ${PROBE_KINDS.join(', ')}. Give each its own probe`);
    if (!NAME.test(name)) refuse('cannot name a column or a file. Use up to 60 letters, digits, - and _');
    const twin = names.find((each) => each !== name && each.toLowerCase() === name.toLowerCase());
    if (twin) refuse(`differs from ${quote(twin)} only in its capitals. Rename one`);
    if (kind === 'at' && groups.includes(name))
      refuse("has the name of a boundary's group, so their columns would clash. Rename it");
    const points = kind === 'at' ? [entry.at!] : entry[kind]!;
    if (points.some((point) => point.length !== dimension))
      refuse(`does not fit a ${dimension}D mesh. Give each point ${dimension} coordinates`, kind);
    return { name, kind, points: points.map(([x, y, z = 0]) => [x, y, z]) };
  });
}
