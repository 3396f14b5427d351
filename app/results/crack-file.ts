import { crackLines } from '../../fem/crack-shape/lines.ts';
import { crackSurface } from '../../fem/crack-shape/surface.ts';
import type { Fields } from '../../fem/stepping/simulation.ts';
import { FILES, writeResult } from '../formats/folder-layout.ts';
import { VtuEncoder } from './vtu.ts';

/** Writes the crack's shape: polylines in 2D, and a surface in 3D. With no crack there is no file. */
export async function writeCrack(
  folder: string,
  { mesh, damage }: Pick<Fields, 'mesh' | 'damage'>,
  length: number,
): Promise<void> {
  if (mesh.dimension === 3) {
    const surface = crackSurface(mesh, damage);
    if (surface.cells.shapes.length > 0)
      writeResult(folder, FILES.crackSurface, ...(await new VtuEncoder(surface).encode([])));
    return;
  }
  const rows = crackLines(mesh, damage, length).flatMap(({ points }, line) =>
    points.map(([x, y]) => `${line + 1},${x},${y}\n`),
  );
  if (rows.length > 0) writeResult(folder, FILES.crackLines, 'line,x,y\n', rows.join(''));
}
