// Figures as warnings give them.
import { formatPoint } from '../../meshes/geometry.ts';
import { pointAt, type Mesh } from '../../meshes/mesh.ts';

export const placeOf = (mesh: Mesh, node: number): string => formatPoint(pointAt(mesh, node), mesh.dimension);

export const round = (value: number, digits: number = 3): number => Number(value.toPrecision(digits));

/** "30%" or "2.5 times", for a ratio above 1. */
export const excess = (ratio: number): string =>
  ratio < 1.95 ? `${Math.round(round(100 * (ratio - 1), 2))}%` : `${round(ratio, 2)} times`;
