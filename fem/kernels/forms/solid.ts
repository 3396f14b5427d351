// The one way from the fields of a body to the response of its material.
import { int, real, realAddress } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { orderOf } from '../algebra/moduli';
import { degradationAt } from '../crack-laws/crack-laws';
import { condense } from '../kinematics/plane-stress';
import { strainAt } from '../kinematics/strain';
import { cellTemperature, removeThermalStrain } from '../kinematics/thermal-strain';
import { elastic, Split } from '../materials/elastic';
import { DRIVING, Material, Point, pointIn } from '../materials/point';
import { Body, pointOf } from '../mesh/body';

/** A body with its fields. Every form that needs a stress or an energy extends it. */
@unmanaged
export class Solid {
  body: Body;
  displacement: usize;
  damage: usize;
  /** Absent if the model has none. */
  temperature: usize;
  /** At each quadrature point, as the last step left it. */
  materialState: usize;
  residualStiffness: f64;
}

function generalResponse(solid: Solid, cell: i32, index: i32, wanted: i32, point: Point): void {
  const body = solid.body;
  point.parameters = realAddress(body.parameters, body.parameterReals * cell);
  point.oldState = realAddress(solid.materialState, body.stateReals * pointOf(body, cell, index));
  memory.copy(point.newState, point.oldState, <usize>(8 * body.stateReals));
  const own = body.materials ? int(body.materials, cell) : 0;
  const material = own ? changetype<Material>(own) : elastic;
  if (body.planeStress) condense(point, wanted, material);
  else material(point, wanted);
}

/** At a quadrature point of the cell that is measured in `scratch`. It leaves ∇u there. */
export function respond(solid: Solid, cell: i32, index: i32, wanted: i32, scratch: usize): Point {
  const body = solid.body;
  const point = pointIn(scratch);
  // In plane stress, Hooke's law alone needs no ε_zz, since it has λ* for λ.
  const isPlain = body.materials == 0 && !(body.planeStress && body.split != Split.None);
  point.body = body;
  point.order = orderOf(body.dimension);
  point.lambda = real(body.lambda, cell);
  point.mu = real(body.mu, cell);
  // The ψ⁺ of plain elasticity does not depend on the damage.
  if (wanted != DRIVING || !isPlain)
    point.degradation =
      degradationAt(body.dimension, body, cell, index, solid.damage, scratch) + solid.residualStiffness;
  outOfLine(strainAt)(body, cell, index, solid.displacement, scratch, point.strain);
  point.temperature = solid.temperature ? outOfLine(cellTemperature)(body, cell, solid.temperature) : 0;
  if (solid.temperature) removeThermalStrain(body, cell, point.temperature, point.strain);
  if (isPlain) elastic(point, wanted);
  else outOfLine(generalResponse)(solid, cell, index, wanted, point);
  if (body.planeStress) point.stress.zz = 0;
  return point;
}
