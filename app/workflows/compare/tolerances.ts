import { InputError } from '../../base/errors.ts';
import { quote, suggest } from '../../base/suggest.ts';

/** A `part` is of the reference's value. The defaults of a `length` are in crack widths. */
type Kind = 'part' | 'length' | 'count';

interface Rule {
  kind: Kind;
  /** For the same mesh and steps, and for others. Without them, the check is made only when it is asked for. */
  defaults?: { close: number; wide: number };
}

const part = (close: number, wide: number): Rule => ({ kind: 'part', defaults: { close, wide } });
const widths = (close: number, wide: number): Rule => ({ kind: 'length', defaults: { close, wide } });

/** A crack takes Gc (1 + h/2ℓ), so two good meshes differ by over 10% in energy. `toughness` is free of that. */
export const RULES = {
  peak: part(0.01, 0.1),
  rise: part(0.01, 0.1),
  force: part(0.02, 0.1),
  stress: part(0.01, 0.1),
  'elastic-energy': part(0.03, 0.2),
  'fracture-energy': part(0.03, 0.2),
  toughness: part(0.005, 0.03),
  path: widths(1, 4),
  'path-mean': widths(0.2, 0.6),
  history: { kind: 'part' },
  'broken-nodes': { kind: 'count' },
  delay: part(0, 0.1),
} satisfies Record<string, Rule>;

type Name = keyof typeof RULES;
export type CheckName = Exclude<Name, 'delay'>;
export type Tolerances = { [name in CheckName]?: number | 'off' } & { delay?: number };

const EXAMPLES: Record<Kind, string> = {
  part: 'a percentage such as 2%, or a part below 1 such as 0.02',
  length: "a distance in the model's units, such as 0.05",
  count: 'a number of nodes, such as 0',
};

function parseTolerance(setting: string): [Name, number | 'off'] {
  const refuse = (fix: string): InputError => new InputError(`--tolerance ${setting}: ${fix}.`);
  const [name, value, ...rest] = setting
    .toLowerCase()
    .split('=')
    .map((each) => each.trim());
  if (value === undefined || rest.length > 0) throw refuse('write NAME=VALUE, such as peak=2%');
  if (!Object.hasOwn(RULES, name))
    throw refuse(`there is no check ${quote(name)}. ${suggest(name, Object.keys(RULES))}`);
  const { kind } = RULES[name as Name];
  if (value === 'off') return [name as Name, name === 'delay' ? 0 : value];
  const isPercentage = kind === 'part' && value.endsWith('%');
  const number = Number((isPercentage ? value.slice(0, -1) : value) || NaN);
  // A bare 5 was hardly meant as 500%.
  if (!(number >= 0 && number < (kind === 'part' && !isPercentage ? 1 : Infinity)))
    throw refuse(`give ${EXAMPLES[kind]}, or off`);
  return [name as Name, isPercentage ? number / 100 : number];
}

/** From the texts of `--tolerance NAME=VALUE`. */
export function parseTolerances(settings: string[]): Tolerances {
  return Object.fromEntries(settings.map(parseTolerance));
}
