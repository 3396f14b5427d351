import { SolverError } from '../errors.ts';
import type { Graph } from '../sparse/pattern.ts';
import { reserveMemory } from '../threads/address-space.ts';
import { kernelModule } from '../threads/workspace.ts';

type Address = number;

/** Enough for the module's constants. */
const FIRST_PAGES = 4;

/** What kernels/graphs exports. */
interface GraphKernels {
  readonly memory: WebAssembly.Memory;
  ints(length: number): Address;
  wholeGraph(nodes: number, rowStart: Address, columns: Address): Address;
  dissect(whole: Address, piece: Address, nodes: number): void;
  split(
    whole: Address,
    regionOf: Address,
    piece: Address,
    nodes: number,
    parts: number,
    labels: Address,
  ): void;
}

function outOfMemory(): never {
  throw new SolverError('out of memory', 'there is too little memory to order the unknowns');
}

/** A graph in a new instance of the graph kernels, whose memory is freed with this object. */
export class LoadedGraph {
  readonly nodes: number;
  readonly kernels: GraphKernels;
  readonly whole: Address;

  constructor({ rowStart, columns }: Graph) {
    const memory = reserveMemory({ initial: FIRST_PAGES });
    const instance = new WebAssembly.Instance(kernelModule('graphs'), {
      env: { memory },
      stack: { outOfMemory },
    });
    this.nodes = rowStart.length - 1;
    this.kernels = instance.exports as unknown as GraphKernels;
    this.whole = this.kernels.wholeGraph(this.nodes, this.copyIn(rowStart), this.copyIn(columns));
  }

  copyIn(values: Int32Array): Address {
    const address = this.kernels.ints(values.length) >>> 0;
    new Int32Array(this.kernels.memory.buffer, address).set(values);
    return address;
  }

  /** An array with a number for each node. */
  copyOut(address: Address): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address >>> 0, this.nodes).slice();
  }
}
