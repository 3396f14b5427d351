// A run's last crack, from whichever of its files are there.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { groups } from 'd3-array';
import { crackLines } from '../../fem/crack-shape/lines.ts';
import { crackSurface } from '../../fem/crack-shape/surface.ts';
import { CRACKED, crackedCellSize } from '../../fem/model/resolution.ts';
import { indicesWhere, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { FILES } from '../formats/folder-layout.ts';
import { readNumberTable } from './number-table.ts';
import { VtuFile } from './read-vtu.ts';
import { readLastDamage, type DamageField, type StoredRun } from './stored-run.ts';

export const BROKEN_NODES = 'broken-nodes.csv';

/** The middle of the broken band: lines in 2D, and a surface in 3D. */
export interface CrackMiddle {
  readonly lines?: Point[][];
  readonly surface?: Mesh;
}

/** It has its nodes, its middle, or both. Where nothing has broken, they are empty. */
export interface Crack extends CrackMiddle {
  readonly nodes?: Point[];
  /** If it was taken from the fields. */
  readonly cellSize?: number;
  readonly body?: Mesh;
}

export function brokenNodes({ mesh, damage }: DamageField): Point[] {
  const broken = indicesWhere(damage.length, (node) => damage[node] > CRACKED);
  return Array.from(broken, (node) => pointAt(mesh, node));
}

export function traceMiddle({ mesh, damage }: DamageField, { loaded }: StoredRun): CrackMiddle {
  if (mesh.dimension === 3) return { surface: crackSurface(mesh, damage) };
  return { lines: crackLines(mesh, damage, loaded?.values.model.length ?? 0).map(({ points }) => points) };
}

export async function readMiddle(folder: string): Promise<CrackMiddle | undefined> {
  const [lines, surface] = [FILES.crackLines, FILES.crackSurface].map((name) => join(folder, name));
  if (existsSync(surface)) return { surface: new VtuFile(surface).mesh() };
  if (!existsSync(lines)) return undefined;
  const rows = await readNumberTable(lines, ['x', 'y']);
  return { lines: groups(rows, ({ line }) => line).map(([, part]) => part.map(({ x, y }) => [x, y, 0])) };
}

async function readNodes(folder: string): Promise<Point[] | undefined> {
  const path = join(folder, BROKEN_NODES);
  if (!existsSync(path)) return undefined;
  const rows = await readNumberTable(path, ['x', 'y']);
  return rows.filter(({ damage = 1 }) => damage >= CRACKED).map(({ x, y, z = 0 }) => [x, y, z]);
}

/** Nothing if the folder does not tell. */
export async function readCrack(run: StoredRun): Promise<Crack | undefined> {
  const field = readLastDamage(run);
  if (field) {
    const cellSize = crackedCellSize(field.mesh, field.damage);
    return { ...traceMiddle(field, run), nodes: brokenNodes(field), cellSize, body: field.mesh };
  }
  if ((run.rows.at(-1)?.max_damage ?? 1) <= CRACKED) return { nodes: [] };
  const [middle, nodes] = [await readMiddle(run.folder), await readNodes(run.folder)];
  return (middle ?? nodes) && { ...middle, nodes };
}
