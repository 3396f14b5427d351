interface Tuning {
  /** A factor has room for this many times the blocks in a triangle of its matrix. */
  readonly fill: number;
  /** The drop tolerance, unless the factor would not fit with it. */
  readonly dropTolerance: number;
  readonly overlap: number;
}

/** Fill and overlap both cost less on a 2D mesh, and so more of them pays. */
const PLANAR: Tuning = { fill: 4, dropTolerance: 3e-3, overlap: 3 };
const SPATIAL: Tuning = { fill: 2.5, dropTolerance: 1e-2, overlap: 1 };
/** Rows of a 2D mesh have up to 9 blocks on average, and those of a 3D one about 15 or more. */
const PLANAR_ROW = 10;

export const tuningFor = (rows: number, blocks: number): Tuning =>
  blocks < PLANAR_ROW * rows ? PLANAR : SPATIAL;

/** About a thousand nodes each, in fours so that threads share them evenly, and few enough for a cheap coarse solve. */
export const defaultDomains = (nodes: number): number => Math.min(4 * Math.ceil(nodes / 4000), 128);
