import type { Body, Form } from '../space/body.ts';
import type { State, Variable } from '../space/state.ts';
import { Releases } from './releases.ts';

type Vector = Float64Array;

/** The fields of the kernels' `Solid`, from which a stress follows. */
export type Solid = Record<'displacement' | 'damage' | 'materialState', Vector> & {
  temperature: Vector | undefined;
  residualStiffness: number;
};

export interface Energies {
  readonly elasticEnergy: number;
  readonly fractureEnergy: number;
  /** ∫γ, the smeared crack's size: a length in 2D, an area in 3D. */
  readonly crackSize: number;
}

const FORMS = [
  ...[
    'drivingEnergy',
    'fastDrivingEnergy',
    'storedEnergy',
    'crackEnergy',
    'fastEnergies',
    'compressedEnergy',
  ],
  ...['nodalStresses'],
];

/** What follows from the fields without a solve. */
export class Measures {
  /** Each point's ψ⁺, the energy density that drives damage, before degradation, as of the last `updateDriving`. */
  readonly psi: Vector;
  /** As the passes have it, and at the end of the last whole step. */
  readonly trial: Solid;
  private readonly published: Solid;
  readonly releases: Releases;
  private readonly materialState: Variable;
  private readonly nodal: Vector;
  private readonly stress: Vector;
  private readonly forms: Record<string, Form>;

  constructor(
    private readonly body: Body,
    state: State,
    displacement: Variable,
    damage: Variable,
    temperature?: Variable,
  ) {
    const { workspace, model, pattern } = body;
    const { committed, published } = (this.materialState = state.declare(
      'materialState',
      'points',
      body.stateReals,
    ));
    const solidAt = (level: keyof Variable, materialState: Vector): Solid => ({
      displacement: displacement[level],
      damage: damage[level],
      temperature: temperature?.[level],
      materialState,
      residualStiffness: model.residualStiffness,
    });
    [this.trial, this.published] = [solidAt('trial', committed), solidAt('published', published)];
    [this.psi, this.nodal, this.stress] = [body.points, pattern.rows, 6 * pattern.rows].map((reals) =>
      workspace.heap.f64(reals),
    );
    this.releases = new Releases(body, this.published);
    this.forms = Object.fromEntries(FORMS.map((name) => [name, body.form(name)]));
  }

  /** Finds ψ⁺ and the materials' new state. */
  updateDriving(): void {
    const { forms, trial, psi: driving } = this;
    if (this.body.fast.drivingEnergy) forms.fastDrivingEnergy({ ...trial, driving });
    else forms.drivingEnergy({ ...trial, driving, newState: this.materialState.trial });
  }

  /** Per unit thickness, with any of the trial fields replaced. */
  storedEnergy(changes?: Partial<Solid>): number {
    return this.forms.storedEnergy({ ...this.trial, ...changes })[0];
  }

  /** Of the trial fields, whose ψ⁺ must be up to date. */
  energies(): Energies {
    const { body, forms, trial } = this;
    const { thickness, damage } = body.model;
    if (damage === 'none')
      return { elasticEnergy: thickness * this.storedEnergy(), fractureEnergy: 0, crackSize: 0 };
    const [fracture, crackSize, elastic] = body.fast.energies
      ? forms.fastEnergies({ ...trial, driving: this.psi })
      : forms.crackEnergy({ damage: trial.damage }).with(2, this.storedEnergy());
    return { elasticEnergy: thickness * elastic, fractureEnergy: thickness * fracture, crackSize };
  }

  /**
   * The energy that the change of temperature since the last whole step has put in: the mean of what it would put into
   * the body as it was, and as it is. That is the trapezoidal rule for −∫ α tr σ dT.
   */
  thermalWork(): number {
    const { trial, published } = this;
    const gain = (solid: Solid): number =>
      this.storedEnergy({ ...solid, temperature: trial.temperature }) -
      this.storedEnergy({ ...solid, temperature: published.temperature });
    return (this.body.model.thickness * (gain(published) + gain(trial))) / 2;
  }

  /** The part of a cell's energy that its negative principal strains hold. */
  compressedPart(cell: number): number {
    const [compressed, whole] = this.forms.compressedEnergy({ ...this.trial, cell }, 1);
    return compressed / whole;
  }

  /** xx, yy, zz, xy, yz and xz at each node. The array is reused by the next call. */
  stresses(solid: Solid = this.published): Vector {
    this.forms.nodalStresses({ ...solid, stresses: this.stress, volumes: this.nodal });
    return this.stress;
  }
}
