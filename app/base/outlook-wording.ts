import type { ModelFacts, Outlook } from './api.ts';
import { unitOf, unitSizes } from './units.ts';
import { counted, formatDuration, rounded, withUnit } from './wording.ts';

const SOURCES = {
  case: 'as given',
  strength: 'from the strength',
  geometry: 'from the geometry; the strength follows from it',
};
const VERDICTS = {
  strength: 'strength governs',
  toughness: 'toughness governs',
  both: 'strength and toughness both count for',
};

export function describeOutlook(outlook: Outlook | undefined, { units }: ModelFacts): [string, string][] {
  if (!outlook) return [];
  const { length, lengthFrom, toughnessFactor, Gc, KIc, crack, transition, governs, cost, remedies } =
    outlook;
  const size = (value: number): string => withUnit(Number(value.toPrecision(2)), units.length);
  const intensity = unitSizes(units)?.intensity;
  const quoted = intensity && KIc ? `, or ${rounded(KIc * intensity, 3)} MPa√m` : '';
  const reduced =
    toughnessFactor < 1
      ? `Gc is reduced by ${rounded(100 * (1 - toughnessFactor), 2)}% for what the cells add`
      : '';
  const given =
    Gc &&
    `Gc ${withUnit(Gc, unitOf('toughness', units))}; KIc ${withUnit(KIc!, unitOf('intensity', units))}${quoted}`;
  const rows: [string, string | 0 | undefined][] = [
    ['length', `${withUnit(length, units.length)}, ${SOURCES[lengthFrom]}`],
    ['material', [given, reduced].filter(Boolean).join('. ')],
    [
      'failure',
      transition &&
        (governs
          ? `${VERDICTS[governs]} this crack of ${size(crack!)}; the two meet at ${size(transition)}`
          : `strength governs flaws under about ${size(transition)}, and toughness longer cracks`),
    ],
    [
      'cost',
      `roughly ${counted(cost.nodes, 'node')} and ${formatDuration(cost.seconds)} on one core, if a crack runs right through`,
    ],
    ['remedies', remedies],
  ];
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}
