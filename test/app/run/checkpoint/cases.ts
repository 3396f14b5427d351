import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { fieldFiles, readFields, readTable } from '../../../cases.ts';

/** A small plate whose edge crack runs through it at about the twelfth of 20 steps. */
export const CRACKED_PLATE = {
  parameters: { rate: 1, end: 0.02 },
  mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [16, 16] } },
  model: { kinematics: 'plane-strain', length: 0.12, irreversibility: 'history' },
  materials: [{ E: 1000, nu: 0.3, Gc: 0.08 }],
  cracks: [
    {
      points: [
        [0, 0.47],
        [0.3, 0.47],
      ],
    },
  ],
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0 } },
    { group: 'top', displacement: { y: 'rate*t' } },
  ],
  time: [{ to: 'end', step: 0.001 }],
};

export const ADAPTING = {
  'mesh.adapt': { ratio: 0.5 },
  'mesh.rectangle.divisions': [5, 5],
  'model.length': 0.06,
};

export const textOf = (folder, name) => readFileSync(join(folder, name), 'utf8');

/** Every result that is there can be read, and history.csv has whole rows for the steps from 1 on. */
export function expectReadable(folder) {
  const names = readdirSync(folder);
  if (names.includes('summary.json')) expect(JSON.parse(textOf(folder, 'summary.json')).version).toBe(1);
  if (names.includes('fields.pvd')) {
    expect(textOf(folder, 'fields.pvd').trimEnd()).toMatch(/^<\?xml[^]*<\/Collection>\n<\/VTKFile>$/);
    if (fieldFiles(folder).length > 0) expect(readFields(folder).damage.length).toBeGreaterThan(0);
  }
  if (!names.includes('history.csv')) return;
  expect(textOf(folder, 'history.csv')).toMatch(/\n$/);
  const steps = readTable(join(folder, 'history.csv')).map(({ step }) => step);
  expect(steps).toEqual(steps.map((_, index) => index + 1));
}

/** The same files, with the same history and fields to the last bit. */
export function expectSameResults(folder, uninterrupted) {
  const files = (of) => readdirSync(of, { recursive: true }).sort();
  expect(files(folder)).toEqual(files(uninterrupted));
  for (const name of ['history.csv', 'solver.csv', 'fields.pvd'])
    expect(textOf(folder, name)).toBe(textOf(uninterrupted, name));
  expect(readFields(folder).damage).toEqual(readFields(uninterrupted).damage);
  const { status, steps, iterations, peakForce, nodes } = JSON.parse(textOf(uninterrupted, 'summary.json'));
  expect(JSON.parse(textOf(folder, 'summary.json'))).toMatchObject({
    status,
    steps,
    iterations,
    peakForce,
    nodes,
  });
}
