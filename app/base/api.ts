// The types of the library's two functions. They are promised for good, so they import nothing.

export interface CaseOptions {
  /** Changes to the case, by dotted path: `{ 'materials.0.Gc': 3 }`. */
  set?: Record<string, unknown>;
  /** By default, as many cores as the model can use. */
  threads?: number;
  /** Lets a .geo file run shell commands. */
  trust?: boolean;
  /** Makes an error of any warning that casts doubt on the answer. */
  strict?: boolean;
  signal?: AbortSignal;
  onWarning?: (warning: string) => void;
}

export interface RunOptions extends CaseOptions {
  /** The result folder. By default NAME-results, in the working folder. */
  out?: string;
  /** Stops after this many steps. */
  steps?: number;
  /** Replaces earlier results in the folder. */
  overwrite?: boolean;
  /** Goes on from the folder's checkpoint, or starts afresh if the folder holds no results. */
  resume?: boolean;
  /** Called with each new row of history.csv, by column name. */
  onStep?: (row: Record<string, number>) => void;
}

export interface CheckOptions extends CaseOptions {
  spectrum?: boolean;
}

export interface PerSystem<Value> {
  displacement: Value;
  damage: Value;
}

export interface ModelFacts {
  title: string;
  kinematics: string;
  thickness: number;
  units: { length?: string; force?: string };
  nodes: number;
  cells: number;
  methods: PerSystem<{ method: string; ordering?: string; partial?: boolean; domains?: number }>;
  warnings: string[];
  /** Present if `model.damage` is none. */
  stressAnalysis?: true;
}

export interface PeakStress {
  value: number;
  point: number[];
  t: number;
  /** An estimate of the stress at the surface itself. `value` is a mean over the cells there. */
  extrapolated?: number;
  /** What makes the stress unbounded there, if anything does. */
  singular?: string;
}

export interface PeakStresses {
  vonMises: PeakStress;
  principal: PeakStress;
}

/** The content of summary.json. */
export interface Summary extends ModelFacts {
  /** Of this format. */
  version: 1;
  /** The release that made the results. */
  crackfield: string;
  status: 'completed' | 'failed' | 'interrupted';
  /** Why the run failed. */
  error?: string;
  /** Present if the force fell to `stop.forceFraction` of its peak. */
  stoppedEarly?: true;
  /** The length that was taken, if `model.length` is auto. */
  length?: number;
  /** What `model.correctToughness` multiplied Gc by. */
  toughnessFactor?: number;
  /** Under `control`, the part broke before `control.until`. That counts as `stoppedEarly` too. */
  cameApart?: true;
  /** Finished steps. */
  steps: number;
  threads: number;
  iterations: PerSystem<number>;
  seconds: number;
  /** The part of `seconds` spent in the linear solvers. */
  solverSeconds: PerSystem<number>;
  /** Present if the part broke under its loads: the last load that it carried, as `peakAt.column` measures it. */
  failureLoad?: number;
  /** The last time at which it carried its loads, and the first at which it did not. */
  failureBetween?: [number, number];
  /** At the first of those times, each uniform load that varies, by its key in the case. */
  failureValues?: Record<string, number>;
  /** The largest magnitude of the force or moment that does the work. */
  peakForce: number;
  /** Why `j_integral` was first left empty, if it was. */
  emptyJ?: string;
  /** Of a stress analysis, over all its steps. */
  peakStress?: PeakStresses;
  /** With `output.intensityFactors`: the most loaded tip, at the worst step of a stress analysis and otherwise at the last. `error` is the likely error of K. */
  intensity?: Record<'step' | 'tip' | 'k1' | 'k2' | 'k3' | 'j' | 'error', number> & {
    point: number[];
    criticalFactor?: number;
  };
  peakAt?: { column: string; step: number; t: number; displacement: number };
}

export interface Implications {
  /** The peak stress of a uniform bar: the least and the greatest over the materials. */
  strength: [number, number];
  /** h/ℓ at the place of onset, or failing that in the finest cells. */
  cellSizeRatio: number;
  /** What a crack takes in cells of that size. */
  effectiveGc: number;
  /** The load at which some point first reaches the strength, scaled from the first step's elastic solve. */
  onset?: { column: string; force: number; displacement: number; point: number[] };
  /** Why that scaling would mislead, if it would. */
  noOnset?: string;
  /** With a temperature: its largest change from the reference at that onset, if all grows in proportion. */
  thermalOnset?: { change: number; point: number[] };
  /** Of a stress analysis, in its first step. */
  firstStress?: PeakStresses;
}

/** The length, what governs failure, and the cost of the run. */
export interface Outlook {
  length: number;
  lengthFrom: 'case' | 'strength' | 'geometry';
  /** What `model.correctToughness` multiplies Gc by. */
  toughnessFactor: number;
  /** As given for the first material, unless they vary. */
  Gc?: number;
  KIc?: number;
  /** The depth of the main slit or drawn crack, and that at which Griffith's stress equals the strength. */
  crack?: number;
  transition?: number;
  governs?: 'strength' | 'toughness' | 'both';
  /** Rough figures, for one crack right through the part. */
  cost: { nodes: number; seconds: number };
  /** Present if that cost is out of reach. */
  remedies?: string;
}

export interface CheckReport extends ModelFacts, Implications {
  /** Absent if nothing can break. */
  outlook?: Outlook;
  /** Of this format. */
  version: 1;
  dimension: number;
  /** Planned steps. */
  steps: number;
  groups: Record<string, { nodes: number; cells: number }>;
  unknowns: PerSystem<number>;
  /** The model's length, and the range of cell sizes. */
  resolution: { length: number; smallestCell: number; largestCell: number };
  /** Estimated bytes: in the solvers' 4 GiB, and in all. */
  memory: { solver: number; total: number };
  /** Whether Cholesky's factorisation proved each matrix positive definite. False if it was too large to try. */
  provedDefinite: PerSystem<boolean>;
  /** Of the two matrices at the first step. */
  spectrum?: PerSystem<{ lambdaMin: number; lambdaMax: number; conditionNumber: number }>;
}
