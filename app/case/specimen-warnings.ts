// Where a specimen is no longer the standard test, because of its crack or of the case's own boundaries.
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { rounded } from '../base/wording.ts';
import { wordsIn } from './expression-syntax.ts';
import type { LoadedCase } from './loaded-case.ts';
import type { Case } from './schema.ts';
import type { Specimen } from './specimen-handbook.ts';
import { RIGS } from './specimen-shapes.ts';

type Entries = Case['boundaries'];

/** Below this a/W, rigid bores put a compact specimen's K over 3% above the standard's. */
const CLEAR_OF_BORES = 0.32;

const entriesOf = (boundaries: Entries, name: string): Entries =>
  boundaries.filter(({ group }) => group.toLowerCase() === name);
const usesTime = (value: unknown): boolean => wordsIn(JSON.stringify(value ?? '')).includes('t');

function warnOfBores({ type, width, crack }: Specimen, boundaries: Entries, warn: Warn): void {
  const isRigid = ['lower-pin', 'upper-pin'].some((pin) =>
    entriesOf(boundaries, pin).some(({ rigid }) => rigid),
  );
  const least = rounded(CLEAR_OF_BORES * width);
  if (type !== 'compact-tension' || !isRigid || crack >= Number(least)) return;
  warn(
    `mesh.specimen.crack gives a/W = ${rounded(crack / width, 3)}, so the tip is near the bores, which are rigid and stiffen the arms more than real pins do. ` +
      `K is about 3 to 6% too high, the peak force as much too low or more, and the mouth opens up to 30% too little. Give a crack of at least ${least}`,
  );
}

function warnOfLostPins(fixtures: Entries, boundaries: Entries, warn: Warn): void {
  const pins = fixtures.filter(({ rigid }) => rigid);
  const turning = pins.filter(({ group }) =>
    entriesOf(boundaries, group).some(({ rigid, rotation }) => rigid && !rotation),
  );
  for (const { group, displacement } of pins) {
    const entries = entriesOf(boundaries, group);
    const isSoft = entries.every(({ rigid }) => rigid === undefined);
    const isClamp = entries.some((entry) => entry.displacement?.y !== undefined);
    // The other pin cannot hold the specimen alone if it turns.
    const isLoose =
      boundaries.length === pins.length &&
      turning.some((pin) => pin.group !== group) &&
      !isClamp &&
      !entries.some((entry) => entry.displacement?.x !== undefined || entry.spring);
    if (!isSoft && !isLoose) continue;
    const faults = [
      isSoft &&
        (isClamp ? 'is now a clamp that cannot turn, which changes K and the force' : 'is no longer rigid'),
      isLoose && 'is no longer held along x',
    ];
    const fixes = [
      isSoft && 'rigid: true (or false, if that is meant)',
      isLoose && 'x: 0 under displacement',
    ];
    return warn(
      `the entry of boundaries for ${quote(group)} replaces the specimen's whole fixture, which was rigid: true with displacement: { x: 0, y: ${displacement!.y} }. ` +
        `The group ${faults.filter(Boolean).join(', and ')}. Add ${fixes.filter(Boolean).join(' and ')}`,
    );
  }
}

/** For a case whose fixtures have been added. */
export function warnOfFixtures({ values }: LoadedCase, specimen: Specimen, warn: Warn): void {
  warnOfBores(specimen, values.boundaries, warn);
  warnOfLostPins(RIGS[specimen.type](specimen).fixtures, values.boundaries, warn);
}

/** The default steps take t for the load's displacement. Under `control` it is only a factor. */
export function warnOfSteps({ values }: LoadedCase, specimen: Specimen, warn: Warn): void {
  const end = values.time?.at(-1)?.to;
  const driven = RIGS[specimen.type](specimen).fixtures.find(({ displacement }) => usesTime(displacement))!;
  const isRescaled = ({ displacement = {}, ...loads }: Entries[number]): boolean =>
    usesTime(loads) ||
    Object.values(displacement).some((value) => usesTime(value) && !/^\s*-?t\s*$/.test(String(value)));
  if (end === undefined || !entriesOf(values.boundaries, driven.group).some(isRescaled)) return;
  warn(
    `the specimen's default steps end at t = ${end}, since they take t for the displacement of ${quote(driven.group)}. ` +
      'Its entry of boundaries gives t another meaning, so the run may end far from the load that is meant. Give time, as in time: [{ to: 1, step: 1 }]',
  );
}
