// What a model's probes read.
import { valueAt, type Place } from '../../meshes/locate.ts';
import { distance } from '../../meshes/points.ts';
import type { Model } from '../model/model.ts';
import { gaugeOf, placeOf, samplesAlong } from '../model/probes.ts';
import type { Fields } from './fields.ts';

type Readings = Record<string, number>;

const STRESSES = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];
/** Those of them that a model has, by the number of its displacement's components. */
const PRESENT = [[], [4, 5], [0, 1, 2, 3], [0, 1, 2, 3, 4, 5]];

/** Without a place, each value is not a number. */
function readingsAt(
  { axes, displacement, damage, temperature }: Fields,
  stress: Float64Array,
  place?: Place,
): Readings {
  const read = (field: Float64Array, components?: number, component?: number): number =>
    place ? valueAt(place, field, components, component) : NaN;
  return {
    ...Object.fromEntries(
      axes.map((axis, component) => [`displacement_${axis}`, read(displacement, axes.length, component)]),
    ),
    damage: read(damage),
    ...Object.fromEntries(
      PRESENT[axes.length].map((component) => [`stress_${STRESSES[component]}`, read(stress, 6, component)]),
    ),
    ...(temperature && { temperature: read(temperature) }),
  };
}

/** The probes on one mesh. */
export class Probes {
  private readonly readers: [name: string, read: (fields: Fields, stress: () => Float64Array) => Readings][] =
    [];
  private readonly lines = new Map<string, ReturnType<typeof samplesAlong>>();

  constructor(readonly model: Model) {
    for (const probe of model.probes) {
      const { name, kind, points } = probe;
      if (kind === 'along') {
        this.lines.set(name, samplesAlong(model, probe));
      } else if (kind === 'at') {
        const place = placeOf(model, probe, points[0]);
        this.readers.push([name, (fields, stress) => readingsAt(fields, stress(), place)]);
      } else {
        const opening = gaugeOf(model, probe);
        this.readers.push([name, ({ displacement }) => ({ opening: opening(displacement) })]);
      }
    }
  }

  /** Of the points and the gauges, by names such as `mouth.opening`. */
  read(fields: Fields): Readings {
    let stress: Float64Array | undefined;
    return Object.fromEntries(
      this.readers.flatMap(([name, read]) =>
        Object.entries(read(fields, () => (stress ??= fields.stress()))).map(([key, value]) => [
          `${name}.${key}`,
          value,
        ]),
      ),
    );
  }

  /** At each point of a line. */
  readLine(name: string, fields: Fields): Readings[] {
    const [samples, stress] = [this.lines.get(name)!, fields.stress()];
    return samples.map(({ point, place }) => {
      const [x, y, z] = point;
      return { distance: distance(point, samples[0].point), x, y, z, ...readingsAt(fields, stress, place) };
    });
  }
}
