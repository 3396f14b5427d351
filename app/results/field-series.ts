import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { AXES } from '../../fem/model/model.ts';
import type { Fields, Step } from '../../fem/stepping/simulation.ts';
import { writeWhole } from '../base/whole-files.ts';
import { fieldFile, FILES, writingTo } from '../formats/folder-layout.ts';
import { stressMeasures } from './stress-measures.ts';
import { VtuEncoder, type PointArray } from './vtu.ts';

const HEAD = '<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n';
const TAIL = '</Collection>\n</VTKFile>\n';

/** With x, y and z at each node, whichever of them the model has. */
function spatialDisplacement({ axes, displacement, damage }: Fields): Float64Array {
  if (axes.length === AXES.length) return displacement;
  const spatial = new Float64Array(3 * damage.length);
  axes.forEach((axis, component) => {
    const place = AXES.indexOf(axis);
    for (let node = 0; node < damage.length; node++)
      spatial[3 * node + place] = displacement[axes.length * node + component];
  });
  return spatial;
}

export function pointArrays(fields: Fields): PointArray[] {
  const { components, principal, vonMises } = stressMeasures(fields.stress());
  return [
    { name: 'displacement', values: spatialDisplacement(fields), components: ['X', 'Y', 'Z'] },
    { name: 'damage', values: fields.damage },
    { name: 'stress', values: components, components: ['XX', 'YY', 'ZZ', 'XY', 'YZ', 'XZ'] },
    { name: 'principal_stress', values: principal, components: ['Max', 'Mid', 'Min'] },
    { name: 'von_mises_stress', values: vonMises },
    ...(fields.temperature ? [{ name: 'temperature', values: fields.temperature }] : []),
  ];
}

/** The .vtu files and the fields.pvd that lists them, which is complete after every step. */
export class FieldSeries {
  private encoder?: VtuEncoder;
  private readonly collection: string;
  private tailOffset: number;

  /**
   * `steps` are those whose files are there already, and grows with each that is written. Without `times`, t may fall, so
   * the files are listed by their steps, for a viewer to play in order.
   */
  constructor(
    private readonly folder: string,
    readonly steps: number[],
    private readonly times?: Float64Array,
  ) {
    this.collection = join(folder, FILES.collection);
    const listed = HEAD + steps.map((step) => this.entryOf(step, times?.[step - 1])).join('');
    writeWhole(this.collection, listed + TAIL);
    this.tailOffset = listed.length;
  }

  /** Writes a step, unless it is written already. The fields must not change until this settles. */
  async write({ step, t }: Step, fields: Fields): Promise<void> {
    if (step === this.steps.at(-1)) return;
    if (this.encoder?.mesh !== fields.mesh) this.encoder = new VtuEncoder(fields.mesh);
    const parts = await this.encoder.encode(pointArrays(fields));
    writingTo(this.folder, () => {
      writeWhole(join(this.folder, fieldFile(step)), ...parts);
      this.list(this.entryOf(step, t));
    });
    this.steps.push(step);
  }

  private entryOf(step: number, t?: number): string {
    return `<DataSet timestep="${this.times ? t : step}" file="${fieldFile(step)}"/>\n`;
  }

  /** The file first grows by blanks, so that a full disk stops it while it is still whole. */
  private list(entry: string): void {
    const file = openSync(this.collection, 'r+');
    try {
      const blanks = ' '.repeat(entry.length);
      for (let grown = 0; grown < entry.length;)
        grown += writeSync(file, blanks.slice(grown), this.tailOffset + TAIL.length + grown);
      writeSync(file, entry + TAIL, this.tailOffset);
    } finally {
      closeSync(file);
    }
    this.tailOffset += entry.length;
  }
}
