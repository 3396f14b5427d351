import type { Mesh } from '../../meshes/mesh.ts';
import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import type { Notify } from '../../solver/methods.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { Body } from '../body.ts';
import { BoundaryConditions, type Reaction } from '../boundary-conditions.ts';
import { ModelError, NumericalError } from '../errors.ts';
import { Measures, type Energies } from '../measures.ts';
import { axesOf, type Axis, type Model } from '../model.ts';
import { describeFreeMotion } from '../spd/supports.ts';
import { DamageProblem } from '../systems/damage.ts';
import { DisplacementProblem } from '../systems/displacement.ts';
import type { LinearSystem, SystemName } from '../systems/linear-system.ts';
import { COUPLINGS } from './coupling.ts';

export interface Step extends Energies {
  /** From 1. */
  readonly step: number;
  readonly t: number;
  readonly maxDamage: number;
  readonly passes: number;
  readonly reactions: Reaction[];
  readonly iterations: Record<SystemName, number>;
  /** Of the stiffness matrix of the last displacement solve, if it was asked for. */
  readonly conditionNumber?: number;
}

/** The state after the last finished step. The arrays are the simulation's own, and change with the next. */
export interface Fields {
  readonly mesh: Mesh;
  readonly axes: readonly Axis[];
  readonly displacement: Float64Array;
  readonly damage: Float64Array;
  stress(): Float64Array;
}

function largest(values: Float64Array): number {
  let found = -Infinity;
  for (let index = 0; index < values.length; index++) if (values[index] > found) found = values[index];
  return found;
}

/** Grows a crack through a model, step by step. It does no I/O. */
export class Simulation {
  readonly systems: Record<SystemName, LinearSystem>;
  readonly fields: Fields;
  private readonly body: Body;
  private readonly displacement: DisplacementProblem;
  private readonly damage: DamageProblem;
  private readonly measures: Measures;

  /** Sets a model up and checks that both its systems are SPD. The workspace must link `FEM_KERNELS`. */
  static async create(model: Model, workspace: Workspace, notify: Notify): Promise<Simulation> {
    const simulation = new Simulation(model, workspace, notify);
    const { displacement, damage, measures } = simulation;
    displacement.assemble(damage.d);
    damage.assemble(measures.psi, model.times[0]);
    await displacement.system.assertSymmetricWithPositiveDiagonal();
    await damage.system.assertSymmetricWithPositiveDiagonal();
    return simulation;
  }

  private constructor(
    readonly model: Model,
    workspace: Workspace,
    notify: Notify,
  ) {
    const { mesh } = model;
    const axes = axesOf(model.kinematics);
    const conditions = new BoundaryConditions(model);
    conditions.assertFinite();
    this.body = new Body(model, workspace);
    const motion = describeFreeMotion(mesh, axes, conditions.held);
    if (motion) {
      throw new ModelError(
        ['boundaries'],
        `a support is missing: ${motion}. Prescribe a displacement that stops this`,
      );
    }
    this.damage = new DamageProblem(this.body, notify);
    this.displacement = new DisplacementProblem(this.body, conditions, notify);
    this.measures = new Measures(this.body);
    this.systems = { displacement: this.displacement.system, damage: this.damage.system };
    const displacement = this.body.stiffnessMatrix.vectors.create();
    const damage = this.damage.old;
    this.fields = {
      mesh,
      axes,
      displacement,
      damage,
      stress: () => this.measures.stresses(displacement, damage),
    };
  }

  /** The threads that this model is large enough to use. */
  get threads(): number {
    return this.body.shares;
  }

  /** The spectrum of a matrix as it was last assembled: before any step, that of the initial state. */
  spectrum(system: SystemName): Promise<Spectrum> {
    return system === 'displacement' ? this.displacement.spectrum() : this.damage.system.spectrum();
  }

  /** Assembles the first step's systems, the damage's from that step's displacement. Returns their right-hand sides. */
  async assembleFirstStep(): Promise<Record<SystemName, Float64Array>> {
    const { body, displacement, damage, measures } = this;
    const [t] = this.model.times;
    body.setTime(t);
    displacement.setTime(t);
    await displacement.solve(damage.d);
    measures.updateStrainEnergy(displacement.u);
    damage.assemble(measures.psi, t);
    return { displacement: displacement.rhs, damage: damage.rhs };
  }

  async *steps({ conditionNumber = false } = {}): AsyncGenerator<Step> {
    const { times } = this.model;
    for (let step = 1; step <= times.length; step++) {
      try {
        yield await this.advance(step, conditionNumber);
      } catch (error) {
        if (!(error instanceof NumericalError)) throw error;
        throw new NumericalError(`step ${step} (t = ${times[step - 1]}) failed: ${error.message}`);
      }
    }
  }

  private async advance(step: number, withCondition: boolean): Promise<Step> {
    const { model, body, displacement, damage, measures } = this;
    const t = model.times[step - 1];
    const timeStep = t - (model.times[step - 2] ?? 0);
    const before = { displacement: displacement.system.iterations, damage: damage.system.iterations };
    await body.workspace.breathe();
    body.setTime(t);
    displacement.setTime(t);
    const passes = await COUPLINGS[model.coupling.scheme](
      {
        damage: damage.d,
        solveDisplacement: () => displacement.solve(damage.d),
        updateDrive: () => measures.updateStrainEnergy(displacement.u),
        solveDamage: () => damage.solve(measures.psi, timeStep),
      },
      model.coupling,
    );
    const conditionNumber = withCondition ? (await displacement.spectrum()).condition : undefined;
    const energies = measures.energies(damage.d);
    if (!Number.isFinite(energies.elasticEnergy)) {
      throw new NumericalError('the elastic energy overflows. Check the units of the moduli and the loads');
    }
    damage.finishStep();
    body.stiffnessMatrix.vectors.copy(displacement.u, this.fields.displacement);
    return {
      step,
      t,
      ...energies,
      maxDamage: largest(damage.d),
      passes,
      reactions: displacement.reactions(),
      iterations: {
        displacement: displacement.system.iterations - before.displacement,
        damage: damage.system.iterations - before.damage,
      },
      conditionNumber,
    };
  }
}
