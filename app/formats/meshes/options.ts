import type { Warn } from '../../../meshes/warn.ts';
import type { CadUnit } from './statements.ts';

export interface MeshFileOptions {
  /** Lets a .geo file run programs and write files. It must come from the user, never from a file. */
  readonly trust?: boolean;
  readonly signal?: AbortSignal;
  /** Numbers for a .geo file. */
  readonly parameters?: ReadonlyMap<string, number>;
  /** Gives the factor on the coordinates, from their unit if they come from a CAD file. */
  readonly scale?: (cad?: CadUnit) => number;
  /** The largest cell size once scaled, for a file that Gmsh meshes. */
  readonly size?: number;
  /** The seconds that Gmsh may take. */
  readonly timeLimit?: number;
  warn: Warn;
  /** Told of the parameters that the geometry does not mention. */
  onUnused?(parameters: string[]): void;
}
