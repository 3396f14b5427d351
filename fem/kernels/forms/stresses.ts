import {
  addProduct,
  addReal,
  clearReals,
  pair,
  real,
  realAddress,
  setPair,
  shareStart,
} from '../../../solver/kernels/memory';
import { scaleTensor, tensorAt } from '../algebra/tensor';
import { measureCell, nodeWeight, volumeAt } from '../elements/element';
import { STRESS } from '../materials/point';
import { cornerCount, nodeOf } from '../mesh/body';
import { intoRows, owns } from '../mesh/traverse';
import { respond, Solid } from './solid';

/** Six components at each node: the mean around it, weighted by its N. */
@unmanaged
export class NodalStresses extends Solid {
  stresses: usize;
  /** Working space, with a real for each node. */
  volumes: usize;

  clear(_size: i32, first: i32, end: i32): void {
    clearReals(this.volumes, first, end);
    clearReals(this.stresses, 6 * first, 6 * end);
  }

  addCell(dimension: i32, _size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body;
    for (let point = 0, count = measureCell(body, cell, scratch); point < count; point++) {
      const stress = respond(this, cell, point, STRESS, scratch).stress;
      for (let a = 0; a < cornerCount(dimension, body, cell); a++) {
        const node = nodeOf(dimension, body, cell, a);
        if (!owns(first, end, node)) continue;
        const volume = nodeWeight(body, cell, point, a) * volumeAt(scratch, point);
        addReal(this.volumes, node, volume);
        const total = realAddress(this.stresses, 6 * node), own = changetype<usize>(stress); // prettier-ignore
        const weight = f64x2.splat(volume);
        setPair(total, 0, addProduct(pair(total, 0), weight, pair(own, 0)));
        setPair(total, 2, addProduct(pair(total, 2), weight, pair(own, 2)));
        setPair(total, 4, addProduct(pair(total, 4), weight, pair(own, 4)));
      }
    }
  }
}

export function nodalStresses(share: i32, shares: i32, form: NodalStresses): void {
  const body = form.body;
  intoRows(body.dimension, body.components, share, shares, form);
  for (
    let node = shareStart(body.nodes, share, shares), end = shareStart(body.nodes, share + 1, shares);
    node < end;
    node++
  ) {
    const stress = tensorAt(form.stresses, 6 * node);
    scaleTensor(1 / real(form.volumes, node), stress, stress);
  }
}
