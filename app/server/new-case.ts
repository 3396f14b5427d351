// The cases that a user starts from: all but the supports and loads is filled in.
import { editCase, type Edit } from '../case/edit-case.ts';
import type { MeshMeasures } from './engine/jobs.ts';

const TEMPLATE = `version: 2
units: { length: mm, force: N }
model:
  kinematics: plane-strain
  damage: AT1
materials:
  - { E: 210000, nu: 0.3, Gc: 2.7 }
time:
  - { to: 1, step: 0.02 }
stop: { forceFraction: 0.05 }
coupling: { tolerance: 0.001 }
`;

export function newCase(
  title: string,
  mesh: object,
  { dimension, cellSize, kinematics = 'plane-strain' }: MeshMeasures,
): string {
  const edits: Edit[] = [
    [['title'], title],
    [['mesh'], mesh],
    [['model', 'kinematics'], dimension === 2 ? kinematics : '3d'],
    // The shortest length that these cells resolve.
    [['model', 'length'], Number((2 * cellSize).toPrecision(2))],
  ];
  return editCase(TEMPLATE, edits);
}

export function newShape(shape: 'plate' | 'block'): string {
  const rectangle = { from: [0, 0], to: [100, 60], divisions: [100, 60] };
  const box = { from: [0, 0, 0], to: [60, 40, 20], divisions: [30, 20, 10] };
  return shape === 'plate'
    ? newCase('New plate', { rectangle }, { dimension: 2, cellSize: 1 })
    : newCase('New block', { box }, { dimension: 3, cellSize: 2 });
}
