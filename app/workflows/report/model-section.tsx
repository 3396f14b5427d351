import type { ComponentChildren, VNode } from 'preact';
import { controlledName } from '../../../fem/model/control.ts';
import { valueIn } from '../../base/data-tree.ts';
import { unitOf, type Quantity } from '../../base/units.ts';
import { capitalised, counted, labelled } from '../../base/wording.ts';
import type { LoadedCase } from '../../case/load-case.ts';
import { Facts, Section } from './blocks.tsx';

type Fact = [name: string, value: string | undefined];
type Key = string | number;

const QUANTITIES: Record<string, Quantity | undefined> = {
  ...Object.fromEntries(
    ['E', 'lambda', 'mu', 'strength', 'traction', 'pressure'].map((key) => [key, 'stress']),
  ),
  ...Object.fromEntries(
    ['thickness', 'width', 'crack', 'height', 'length', 'displacement'].map((key) => [key, 'length']),
  ),
  Gc: 'toughness',
  KIc: 'intensity',
  force: 'force',
};

/** The values of a case in words. Those that a sweep varies are named as such, since no one value holds. */
class CaseWords {
  /** Where parameters are varied, an expression holds for all runs, and its value for only one. */
  private readonly written: unknown;

  constructor(
    private readonly loaded: LoadedCase,
    private readonly varied: string[],
  ) {
    if (varied.some((path) => path.startsWith('parameters'))) this.written = loaded.document.data();
  }

  value(...path: Key[]): string | undefined {
    if (this.varied.some((each) => `${path.join('.')}.`.startsWith(`${each}.`))) return 'varied';
    const [written, value] = [this.written, this.loaded.values].map((data) => valueIn(data, path));
    if (typeof written === 'string') return written;
    if (typeof value !== 'object' || value === null) return value === undefined ? value : `${value as Key}`;
    if (Array.isArray(value)) return `(${value.map((_, index) => this.value(...path, index)).join(', ')})`;
    return Object.keys(value)
      .map((key) => `${key} = ${this.value(...path, key)}`)
      .join(', ');
  }

  /** "2.7 N/mm" */
  measure(...path: Key[]): string | undefined {
    const [value, unit] = [this.value(...path), this.unit(path.at(-1)!)];
    return value && unit && Number.isFinite(Number(value)) ? `${value} ${unit}` : value;
  }

  unit(key: Key): string | undefined {
    return unitOf(QUANTITIES[key], this.loaded.values.units);
  }
}

const keysBut = (entry: object, left: string): string[] => Object.keys(entry).filter((key) => key !== left);

function formulation({ values: { model }, autoLength }: LoadedCase, words: CaseWords): Fact[] {
  const isSlab = !['3d', 'axisymmetric'].includes(model.kinematics);
  const body: Fact[] = [
    ['Kinematics', words.value('model', 'kinematics')],
    ['Thickness', isSlab ? words.measure('model', 'thickness') : undefined],
    ['Crack law', words.value('model', 'damage')],
  ];
  if (model.damage === 'none') return body;
  return [
    ...body,
    ['Softening', words.value('model', 'softening')],
    ['Length ℓ', words.measure('model', 'length')],
    ['Length from', autoLength && `the ${autoLength.from}`],
    ['Toughness', model.correctToughness ? 'corrected for the cells' : undefined],
    ['Energy split', `${words.value('model', 'split')}${model.hybrid ? ', hybrid' : ''}`],
    ['Irreversibility', words.value('model', 'irreversibility')],
    ['Slit tips', model.sharpTips && model.damage !== 'PF-CZM' ? 'start broken' : undefined],
    ['Viscosity', model.viscosity > 0 ? words.value('model', 'viscosity') : undefined],
    ['Coupling', words.value('coupling', 'scheme')],
  ];
}

function materials({ values }: LoadedCase, words: CaseWords): Fact[] {
  return values.materials.map((material, index) => [
    material.group ?? 'Everywhere',
    keysBut(material, 'group')
      .map((key) => `${key} = ${words.measure('materials', index, key)}`)
      .join('\n'),
  ]);
}

function loads({ values }: LoadedCase, words: CaseWords): Fact[] {
  const conditions = values.boundaries.map((boundary, index): Fact => [
    boundary.group,
    keysBut(boundary, 'group')
      .map((key) => `${labelled(key, words.unit(key))}: ${words.value('boundaries', index, key)}`)
      .join('\n'),
  ]);
  const spans = values.time?.map(
    (_, index) => `to ${words.value('time', index, 'to')}, in steps of ${words.value('time', index, 'step')}`,
  );
  const ties = values.ties.map(([first, second]): Fact => ['Tie', `${first} to ${second}`]);
  const thermal: Fact[] = [
    ['Temperature', words.value('temperature')],
    ['Free of strain at', words.value('model', 'referenceTemperature')],
  ];
  const control =
    values.control &&
    `${controlledName(values.control)} rises to ${words.value('control', 'until')}, in steps of ${words.value('control', 'step')}\n` +
      't is the load factor that each step finds';
  return [
    ...conditions,
    ...ties,
    ['Gravity', words.value('gravity')],
    ...(values.temperature === undefined ? [] : thermal),
    ['Time t', spans?.join('\n')],
    ['Control', control],
  ];
}

function flaws({ values }: LoadedCase, words: CaseWords): Fact[] {
  const cracks = values.cracks.map(({ points }, index): Fact => [
    `Crack ${index + 1}`,
    points.length > 8
      ? counted(points.length, 'point')
      : points.map((_, point) => words.value('cracks', index, 'points', point)).join(' to '),
  ]);
  return [...cracks, ['Damage', values.initialDamage === 0 ? undefined : words.value('initialDamage')]];
}

interface ModelProps {
  loaded?: LoadedCase;
  varied?: string[];
  picture?: string;
  /** More tables. */
  children?: ComponentChildren;
}

export function ModelSection({ loaded, varied = [], picture, children }: ModelProps): VNode {
  const words = loaded && new CaseWords(loaded, varied);
  return (
    <Section title="Model">
      {picture && <img src={picture} alt="The mesh and its groups" />}
      <div class="columns">
        {words && (
          <>
            <Facts
              title="Specimen"
              facts={Object.keys(loaded.values.mesh.specimen ?? {}).map((key) => [
                capitalised(key),
                words.measure('mesh', 'specimen', key),
              ])}
            />
            <Facts title="Formulation" facts={formulation(loaded, words)} />
            <Facts title="Materials" facts={materials(loaded, words)} />
            <Facts title="Supports and loads" facts={loads(loaded, words)} />
            <Facts title="Initial cracks" facts={flaws(loaded, words)} />
            <Facts
              title="Parameters"
              facts={Object.keys(loaded.values.parameters).map((name) => [
                name,
                words.value('parameters', name),
              ])}
            />
          </>
        )}
        {children}
      </div>
    </Section>
  );
}

export function CaseListing({ title, loaded }: { title: string; loaded: LoadedCase }): VNode {
  return (
    <Section title={title}>
      <pre>{loaded.document.text()}</pre>
    </Section>
  );
}
