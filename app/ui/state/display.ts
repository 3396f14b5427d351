// How the results are drawn.
import { computed, signal } from '@preact/signals';
import { AXES } from '../../../fem/model/model.ts';
import { CRACKED } from '../../../fem/model/resolution.ts';
import type { Quantity } from '../../base/units.ts';
import { caseSignal } from './case.ts';
import type { ColourMap } from './colour-maps.ts';

interface FieldChoice {
  label: string;
  /** In a .vtu file. */
  array: string;
  /** Without one, the magnitude. */
  component?: number;
  quantity?: Quantity;
}

const stress = (label: string, array: string, component: number): FieldChoice => ({
  label,
  array,
  component,
  quantity: 'stress',
});

export const FIELDS: FieldChoice[] = [
  { label: 'Damage', array: 'damage', component: 0 },
  { label: 'Displacement', array: 'displacement', quantity: 'length' },
  ...AXES.map((axis, component): FieldChoice => ({
    label: `Displacement ${axis}`,
    array: 'displacement',
    component,
    quantity: 'length',
  })),
  stress('Von Mises stress', 'von_mises_stress', 0),
  stress('Max principal stress', 'principal_stress', 0),
  stress('Min principal stress', 'principal_stress', 2),
  ...['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map((name, component) =>
    stress(`Stress ${name}`, 'stress', component),
  ),
  { label: 'Temperature', array: 'temperature', component: 0 },
];

export interface Display {
  field: FieldChoice;
  colourMap: ColourMap;
  /** The ends of the colour bar, where the user has fixed them. */
  least?: number;
  greatest?: number;
  deformed: boolean;
  /** Of the displacement, if the user has fixed it. */
  scale?: number;
  resultLines: boolean;
  modelLines: boolean;
  hideBroken: boolean;
  /** The damage from which material counts as broken. */
  broken: number;
  seeThrough: boolean;
  /** What lies beyond this part of the body's extent is cut away. */
  clip?: { axis: number; at: number; flipped: boolean };
}

const AT_FIRST: Display = {
  field: FIELDS[0],
  colourMap: 'Blue to red',
  deformed: false,
  resultLines: false,
  modelLines: true,
  hideBroken: false,
  broken: CRACKED,
  seeThrough: true,
};

export const display = caseSignal(AT_FIRST);

/** What the results on show lack. A stress analysis has no damage, and most runs have no temperature. */
export const absentArrays = signal<string[]>([]);
export const field = computed(() =>
  absentArrays.value.includes(display.value.field.array)
    ? FIELDS.find(({ array }) => array === 'von_mises_stress')!
    : display.value.field,
);

export function changeDisplay(changes: Partial<Display>): void {
  display.value = { ...display.value, ...changes };
}
