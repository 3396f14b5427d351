import { min } from 'd3-array';
import { excess } from '../../fem/checks/figures.ts';
import { closingFault, pressedTip } from '../../fem/crack-shape/closing.ts';
import { endsOf, type CrackedBody, type End } from '../../fem/crack-shape/ends.ts';
import { Disc } from '../../fem/crack-shape/j-disc.ts';
import { faultOf } from '../../fem/crack-shape/j-faults.ts';
import { CrackTracer } from '../../fem/crack-shape/lines.ts';
import { Outline } from '../../fem/crack-shape/outline.ts';
import { softeningNear } from '../../fem/crack-shape/softening.ts';
import { TipTracker } from '../../fem/crack-shape/tip.ts';
import type { Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import type { Row } from '../results/force-columns.ts';
import type { Study } from './study.ts';

const EMPTY_J = 'j_integral is left empty';
/** Below this part of the largest J so far, the body is unloaded, and the sign of its opening is rounding. */
const UNLOADED = 1e-8;

const HIGH_J = 'j_integral reads high';
/** The part by which J may exceed that of a sharp crack. */
const TOO_HIGH = 1.1;

/** The cracks of a 2D body at the end of a step. */
export interface CrackView {
  readonly body: CrackedBody;
  readonly ends: End[];
}

/** The columns of history.csv that follow the crack, in 2D. */
export class CrackColumns {
  /** Why `j_integral` was first left empty. */
  emptyJ?: string;
  /** Of the last row, if any output needs it. */
  view?: CrackView;
  private readonly tips = new TipTracker();
  /** These two are of the present mesh. */
  private tracer?: CrackTracer;
  private outline?: Outline;
  private steps: number;
  private hadJ: boolean;
  private largestJ: number;
  private hasWarned: boolean;

  /** A resumed run has the rows of its `earlier` steps, and what was said of them. */
  constructor(
    private readonly study: Study,
    earlier: Row[],
    { warnings = [], emptyJ }: { warnings?: readonly string[]; emptyJ?: string } = {},
  ) {
    this.emptyJ = emptyJ;
    this.steps = earlier.length;
    this.hadJ = earlier.some((row) => Number.isFinite(row.j_integral));
    this.largestJ = earlier.reduce((most, row) => Math.max(most, row.j_integral || 0), 0);
    this.hasWarned = warnings.some((warning) => warning.startsWith(EMPTY_J));
    // Rows with no crack length are of an earlier release, whose tip could be at a crack's mouth.
    for (const { tip_x: x, tip_y: y, crack_length: length, elastic_energy: energy } of earlier)
      if (Number.isFinite(x + length) && energy > 0) this.tips.note([x, y, 0], length);
  }

  /** For the step that has just finished. A value that is not a number leaves its cell empty. */
  row(): Row {
    const { model, fields } = this.study.simulation;
    const { crackTip, jRadius, intensityFactors } = this.study.loaded.values.output;
    if (model.mesh.dimension === 3) return {};
    this.steps++;
    if (this.tracer?.mesh !== model.mesh)
      [this.tracer, this.outline] = [new CrackTracer(model.mesh, model.length), undefined];
    const trace = this.tracer.trace(fields.damage);
    if (!crackTip && !jRadius && !intensityFactors) return { crack_length: trace.length };

    this.outline ??= new Outline(model);
    const { materials } = this.study.simulation.body;
    const body = { model, materials, fields, outline: this.outline, band: this.tracer.band, trace };
    const ends = endsOf(body);
    this.view = { body, ends };
    if (!crackTip && !jRadius) return { crack_length: trace.length };
    const tip = this.tips.locate(body, ends);
    // With no load on the body, no tip is yet the most loaded.
    if (fields.displacement.some((value) => value !== 0)) this.tips.note(tip, trace.length);
    return {
      tip_x: tip[0],
      tip_y: tip[1],
      ...(jRadius && { j_integral: this.jIntegral(body, ends, tip, jRadius) }),
      crack_length: trace.length,
    };
  }

  private warnIfSoftened(
    { model, materials, outline, fields }: CrackedBody,
    disc: Disc,
    value: number,
  ): void {
    const { warnings } = this.study;
    if (warnings.all.some((warning) => warning.startsWith(HIGH_J))) return;
    const load = value / min(cellsTouching(model.mesh, [disc.tipNode]), (cell) => materials.toughness[cell])!;
    const ratio = softeningNear(model, outline, fields, disc.centre, load);
    if (ratio < TOO_HIGH) return;
    warnings.add(
      `${HIGH_J}, by about ${excess(ratio)} at step ${this.steps} and more as the load rises: the damage around the tip softens the part, so the crack acts as a longer one. ` +
        'For the J of a sharp crack, model it as a slit in an unbreakable material, or shorten model.length',
    );
  }

  private jIntegral(body: CrackedBody, ends: End[], tip: Point, radius: number): number {
    const disc = new Disc(body, tip, radius);
    const pressed = pressedTip(body, ends);
    let fault = pressed ?? faultOf(body, ends, disc);
    const value = fault ? NaN : disc.integral();
    if (Math.abs(value) > UNLOADED * this.largestJ) fault = closingFault(body, disc);
    if (!fault) {
      if (value > this.largestJ) this.warnIfSoftened(body, disc, value);
      this.hadJ = true;
      this.largestJ = Math.max(this.largestJ, value);
      return value;
    }
    this.emptyJ ??= `at step ${this.steps}, ${fault.reason}`;
    if (this.hasWarned || (this.hadJ && fault.isUsual)) return NaN;
    this.hasWarned = true;
    const when = this.hadJ ? ` at step ${this.steps}` : '';
    const hasCrack = ends.length > 0 || pressed !== undefined;
    const advice = hasCrack ? fault.remedy : 'No crack is there yet: J begins once one has outgrown the disc';
    const weight = this.hadJ || !hasCrack ? 'harmless' : undefined;
    this.study.warnings.add(`${EMPTY_J}${when}: ${fault.reason}. ${advice}`, weight);
    return NaN;
  }
}
