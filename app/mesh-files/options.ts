import type { Warn } from '../../meshes/warn.ts';

export interface MeshFileOptions {
  /** Lets a .geo file run programs and write files. It must come from the user, never from a file. */
  readonly trust?: boolean;
  readonly signal?: AbortSignal;
  /** Numbers for a .geo file. */
  readonly parameters?: ReadonlyMap<string, number>;
  /** The largest cell size, for a file that Gmsh meshes. */
  readonly size?: number;
  /** The seconds that Gmsh may take. */
  readonly timeLimit?: number;
  warn: Warn;
  /** Told of the parameters that the geometry does not mention. */
  onUnused?(parameters: string[]): void;
}
