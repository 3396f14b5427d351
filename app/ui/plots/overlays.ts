// Other runs and measured curves, laid over the plots.
import { conversion, METRES, NEWTONS } from '../../base/units.ts';
import type { XY } from '../../results/load-curve.ts';
import type { Row } from '../../server/protocol/app-state.ts';
import type { Answer } from '../../server/protocol/messages.ts';
import { upload } from '../controls/csv-file.ts';
import { caseSignal } from '../state/case.ts';
import { ask } from '../state/connection.ts';
import { resultUnits } from '../state/results.ts';

const COLOURS = ['#e8743b', '#19a979', '#a367dc', '#d6409f', '#b8a100', '#13a4b4'];

export interface Measured {
  columns: Answer<'readCurve'>;
  /** The column on each axis, and what it is multiplied by if the user says. */
  x: { column: number; factor?: number };
  y: { column: number; factor?: number };
}

export type Overlay = { name: string; colour: string } & ({ folder: string; rows: Row[] } | Measured);

export const overlays = caseSignal<Overlay[]>([]);

/** Takes a column from the unit in its name, if it has one, to the run's. */
export function naturalFactor(measured: Measured, axis: 'x' | 'y'): number {
  const { length, force } = resultUnits.value;
  const { name } = measured.columns[measured[axis].column];
  return (axis === 'x' ? conversion(name, length, METRES) : conversion(name, force, NEWTONS)) ?? 1;
}

export function measuredPoints(measured: Measured): XY[] {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const { column, factor = naturalFactor(measured, axis) } = measured[axis];
    return measured.columns[column].values.map((value) => factor * value);
  });
  return x.map((value, row) => [value, y[row]]);
}

function add(overlay: { name: string } & ({ folder: string; rows: Row[] } | Measured)): void {
  const free = COLOURS.find((colour) => overlays.value.every((each) => each.colour !== colour));
  overlays.value = [
    ...overlays.value,
    { ...overlay, colour: free ?? COLOURS[overlays.value.length % COLOURS.length] },
  ];
}

export function replaceOverlay(old: Overlay, changed?: Overlay): void {
  overlays.value = overlays.value.flatMap((each) => (each === old ? (changed ?? []) : each));
}

export async function overlayRun(folder: string, name?: string): Promise<void> {
  const run = await ask('readRun', { path: folder });
  add({ name: name ?? run.name, folder, rows: run.rows });
}

/** Guesses the columns by their names. The user can choose others. */
export async function overlayMeasurement(file: File): Promise<void> {
  const columns = await ask('readCurve', await upload(file));
  const find = (pattern: RegExp): number => columns.findIndex(({ name }) => pattern.test(name));
  const force = find(/force|load|kraft|^[fp]\b|\bk?N\b/i);
  const stroke = find(/disp|defl|stroke|exten|cmod|weg|^[ud]\b|\bmm\b/i);
  const x = stroke >= 0 && stroke !== force ? stroke : Number(force === 0);
  add({ name: file.name, columns, x: { column: x }, y: { column: force >= 0 ? force : Number(x === 0) } });
}
