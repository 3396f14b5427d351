import { join } from 'node:path';
import { assembleFirstStep } from '../../fem/stepping/first-step.ts';
import { nodeCount, pointAt } from '../../meshes/mesh.ts';
import { entriesOf } from '../../solver/sparse/entries.ts';
import { InputError, withFiles } from '../base/errors.ts';
import { makeFolder } from '../base/make-folder.ts';
import { writeArray, writeSymmetric } from '../formats/matrices/write-matrix-market.ts';
import { assertWritable } from '../formats/output-files.ts';
import type { Study } from './study.ts';

/** Writes the systems of the first step, and the nodes that their rows belong to. */
export async function exportMatrices({ simulation, loaded, source }: Study, folder: string): Promise<void> {
  if (folder === '')
    throw new InputError('the folder for the matrices has no name. Give one with --export-matrices.');
  withFiles(`make the folder ${folder}`, () => makeFolder(folder));
  const inputs = source.file ? [loaded.path, source.file.path] : [loaded.path];
  const pathOf = (name: string): string => {
    const path = join(folder, `${name}.mtx`);
    assertWritable(path, { inputs });
    return path;
  };
  const { mesh, times } = simulation.model;
  await assembleFirstStep(simulation.stage);
  for (const { system, rhs } of simulation.stage.problems) {
    const { name, matrix } = system;
    const about = `the ${name} system at t = ${times[0]}; unknowns to a node: ${matrix.size}`;
    writeSymmetric(pathOf(name), `The matrix of ${about}`, entriesOf(matrix));
    writeArray(pathOf(`${name}-rhs`), `The right-hand side of ${about}`, rhs);
  }
  const nodes = nodeCount(mesh);
  const coordinates = new Float64Array(nodes * mesh.dimension).map(
    (_, k) => pointAt(mesh, k % nodes)[Math.floor(k / nodes)],
  );
  writeArray(
    pathOf('nodes'),
    'The coordinates of the nodes, in the order of the unknowns',
    coordinates,
    mesh.dimension,
  );
}
