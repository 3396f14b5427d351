// The forward and backward substitutions of an incomplete factor, colour by colour.
import { LANES, SlicedRows, SPARE_LANE } from '../sparse/sliced-rows.ts';
import type { Workspace } from '../threads/workspace.ts';
import type { Preconditioner } from './preconditioner.ts';
import type { TriangularPattern } from './triangular-pattern.ts';

type Vector = Float64Array;

export interface FactorValues {
  readonly lower: Float32Array;
  readonly upper: Float32Array;
  readonly inversePivots: Float64Array;
}

/** A row goes this many slices after those it needs, so that the processor can overlap two slices. */
const SLICE_GAP = 2;

/** Sweeps the factor where it lies, a row at a time. `factor` is its record. */
export function rowSweeps(
  workspace: Workspace,
  { colors }: TriangularPattern,
  factor: Uint32Array,
): Preconditioner {
  const forward =
    workspace.kernel<[bounds: Int32Array, factor: Uint32Array, r: Vector, z: Vector]>('forwardColor');
  const backward = workspace.kernel<[bounds: Int32Array, factor: Uint32Array, z: Vector]>('backwardColor');
  return {
    update: () => undefined,
    apply(r, z) {
      for (const bounds of colors) forward(bounds.length - 1, bounds, factor, r, z);
      return colors.reduceRight((sum, bounds) => sum + backward(bounds.length - 1, bounds, factor, z), 0);
    },
  };
}

/**
 * Deals the positions from `first` to `end` into slices of rows that do not need each other: each goes
 * to the first slice with room after those it needs. The factor is the same; only the visits move.
 */
function scheduleSlices({ arrays }: TriangularPattern, first: number, end: number): Int32Array {
  const { lowerStart, lowerColumns, position } = arrays;
  const sliceOf = new Int32Array(end - first);
  const filled = new Uint8Array(SLICE_GAP * (end - first + 1));
  /** From a full slice, a later one that may have room. */
  const onward = new Int32Array(filled.length);
  for (let i = first; i < end; i++) {
    let earliest = 0;
    for (let entry = lowerStart[i]; entry < lowerStart[i + 1]; entry++) {
      const needed = position[lowerColumns[entry]];
      if (needed >= first) earliest = Math.max(earliest, sliceOf[needed - first] + SLICE_GAP);
    }
    let slice = earliest;
    while (filled[slice] === LANES) slice = onward[slice] || slice + 1;
    if (slice > earliest) onward[earliest] = slice;
    sliceOf[i - first] = slice;
    filled[slice]++;
  }
  const nextLane = onward;
  let length = 0;
  for (let slice = 0; slice < filled.length; slice++) {
    nextLane[slice] = length;
    if (filled[slice] > 0) length += LANES;
  }
  const lanes = new Int32Array(length).fill(SPARE_LANE);
  for (let i = first; i < end; i++) lanes[nextLane[sliceOf[i - first]]++] = i;
  return lanes;
}

/** The same slices from last to first, as rows of Lᵀ. */
function reverseSlices(lanes: Int32Array, rows: number): Int32Array {
  const reversed = new Int32Array(lanes.length);
  for (let lane = 0; lane < lanes.length; lane++) {
    const place = lanes.length - LANES - lane + 2 * (lane % LANES);
    reversed[place] = lanes[lane] === SPARE_LANE ? SPARE_LANE : rows - 1 - lanes[lane];
  }
  return reversed;
}

/** For each colour, each share's lanes in the two sweeps. */
type Schedule = { down: Int32Array[]; up: Int32Array[] }[];
const schedules = new WeakMap<TriangularPattern, Schedule>();

function scheduleOf(pattern: TriangularPattern): Schedule {
  const schedule =
    schedules.get(pattern) ??
    pattern.colors.map((bounds) => {
      const down = [...bounds.subarray(1)].map((end, share) => scheduleSlices(pattern, bounds[share], end));
      return { down, up: down.map((lanes) => reverseSlices(lanes, pattern.arrays.order.length)) };
    });
  schedules.set(pattern, schedule);
  return schedule;
}

/** Sweeps a sliced copy of a scalar factor, four rows at a time. */
export function slicedSweeps(
  workspace: Workspace,
  pattern: TriangularPattern,
  values: FactorValues,
): Preconditioner {
  const { order, lowerStart, lowerColumns, upperStart, upperColumns } = pattern.arrays;
  const { inversePivots } = values;
  const lower = { rowStart: lowerStart, columns: lowerColumns, values: values.lower, order };
  const upper = { rowStart: upperStart, columns: upperColumns, values: values.upper, order, inversePivots };
  const colors = scheduleOf(pattern).map(({ down, up }) => ({
    down: new SlicedRows(workspace, 'forward', lower, down),
    up: new SlicedRows(workspace, 'backward', upper, up),
  }));
  const forward = workspace.kernel<[table: Uint32Array, r: Vector, z: Vector]>('forwardSlices');
  const backward = workspace.kernel<[table: Uint32Array, z: Vector]>('backwardSlices');
  const turn = workspace.kernel<[down: Uint32Array, up: Uint32Array, r: Vector, z: Vector]>('turnSlices');
  const [earlier, last] = [colors.slice(0, -1), colors[colors.length - 1]];
  return {
    update() {
      for (const { down, up } of colors) [down, up].forEach((rows) => rows.update());
    },
    apply(r, z) {
      for (const { down } of earlier) forward(down.shares, down.table, r, z);
      const atTurn = turn(last.down.shares, last.down.table, last.up.table, r, z);
      return earlier.reduceRight((sum, { up }) => sum + backward(up.shares, up.table, z), atTurn);
    },
  };
}
