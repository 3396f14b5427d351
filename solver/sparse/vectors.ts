import type { Kernel, Workspace } from '../threads/workspace.ts';

type Vector = Float64Array;

export interface Bounds {
  /** One for each unknown. */
  lower: Vector;
  upper: number;
}

/** max |aᵢ − bᵢ|, or without b, max |aᵢ|. */
export function largestGap(a: Vector, b?: Vector): number {
  let gap = 0;
  for (let node = 0; node < a.length; node++) gap = Math.max(gap, Math.abs(a[node] - (b ? b[node] : 0)));
  return gap;
}

/** Threaded operations on whole heap vectors of one length. */
export class Vectors {
  private readonly assign: Kernel<[length: number, x: Vector | 0, y: Vector]>;
  private readonly dotKernel: Kernel<[length: number, x: Vector, y: Vector]>;
  private readonly combineKernel: Kernel<[length: number, a: number, x: Vector, b: number, y: Vector]>;
  private readonly clipKernel: Kernel<[length: number, x: Vector, lower: Vector, upper: number, y: Vector]>;

  constructor(
    private readonly workspace: Workspace,
    readonly length: number,
    readonly shares: number,
  ) {
    this.assign = workspace.kernel('assign');
    this.dotKernel = workspace.kernel('dot');
    this.combineKernel = workspace.kernel('combine');
    this.clipKernel = workspace.kernel('clip');
  }

  create(): Vector {
    return this.workspace.heap.f64(this.length);
  }

  /** y ← x. Unlike `y.set(x)`, this leaves each part in the cache of the core that works on it. */
  copy(x: Vector, y: Vector): void {
    this.assign(this.shares, this.length, x, y);
  }

  clear(y: Vector): void {
    this.assign(this.shares, this.length, 0, y);
  }

  dot(x: Vector, y: Vector): number {
    return this.dotKernel(this.shares, this.length, x, y);
  }

  norm(x: Vector): number {
    return Math.sqrt(this.dot(x, x));
  }

  /** y ← a x + b y. Returns |y|. */
  combine(a: number, x: Vector, b: number, y: Vector): number {
    return Math.sqrt(this.combineKernel(this.shares, this.length, a, x, b, y));
  }

  /** y ← x, clipped to the bounds. */
  clip(x: Vector, { lower, upper }: Bounds, y: Vector): void {
    this.clipKernel(this.shares, this.length, x, lower, upper, y);
  }
}
