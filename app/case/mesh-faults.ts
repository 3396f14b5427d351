// Whether the mesh of a file is the part that was meant, and its groups those that were meant.
import { findFaults, type Faults } from '../../meshes/faults/faults.ts';
import { canJoin, joinSeams } from '../../meshes/faults/join.ts';
import type { Seam, SeamKind } from '../../meshes/faults/seams.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { InputError } from '../base/errors.ts';
import { warnOfClosedCracks } from './closed-cracks.ts';
import { FaultWording } from './fault-wording.ts';
import { warnOfDoubtfulFacets, warnOfLoss, warnOfMisses } from './group-faults.ts';
import { groupNamed } from './groups.ts';
import { warnOfIdleConditions } from './idle-conditions.ts';
import type { LoadedCase } from './load-case.ts';
import { warnOfLoadedArea, warnOfLoadedSkin } from './load-faults.ts';
import { warnOfEmptyAlternative, warnOfLoneNodes } from './lost-parts.ts';
import { warnOfOverridden } from './overridden-materials.ts';
import { warnOfThinRegions } from './thin-regions.ts';
import { tiedSeams, withJoinedSides } from './ties.ts';
import { warnOfWeightUnits } from './weight-faults.ts';

const ofKind = ({ seams }: Faults, wanted: SeamKind): Seam[] => seams.filter(({ kind }) => kind === wanted);

/** The fault, with what `mesh.join` can do about it. */
function describeOpen(seams: Seam[], wording: FaultWording): string {
  return `${wording.seams(seams)}. Or set mesh.join: true to bond them. If they are meant to be apart, set mesh.join: false`;
}

/** `apart` is whether the user has said that what is not joined is meant so. */
function warnOfFaults(faults: Faults, wording: FaultWording, apart: boolean, warn: Warn): void {
  if (faults.overlaps.length > 0) warn(wording.overlaps(faults.overlaps));
  for (const seams of [ofKind(faults, 'hanging'), ofKind(faults, 'pinned')])
    if (seams.length > 0) warn(wording.seams(seams));
  if (apart) return;
  for (const seams of [ofKind(faults, 'unjoined'), ofKind(faults, 'twice')])
    if (seams.length > 0) warn(describeOpen(seams, wording));
  if (faults.hinges.length > 0)
    warn(`${wording.hinges(faults.hinges)}. If it is meant, set mesh.join: false`);
}

/** The mesh of a file, joined if the case asks for that. */
export function examineMesh(loaded: LoadedCase, read: Mesh, warn: Warn): Mesh {
  const { values, stated, document } = loaded;
  const faultsOf = (mesh: Mesh): Faults => {
    const [found, isTied] = [findFaults(mesh), tiedSeams(loaded, mesh)];
    return { ...found, seams: found.seams.filter((seam) => !isTied(seam)) };
  };
  const { join, file } = values.mesh;
  let [mesh, faults] = [read, faultsOf(read)];
  // Each round merges nodes, so this ends. What is left is what a second run, from the result folder, would find.
  while (join && faults.overlaps.length === 0 && faults.seams.some(canJoin)) {
    mesh = joinSeams(mesh, faults.seams.filter(canJoin));
    faults = faultsOf(mesh);
  }
  const wording = new FaultWording(mesh, file!);
  const refuse = (cause: string): never => {
    throw document.error(['mesh', 'join'], cause);
  };
  const unjoined = ofKind(faults, 'unjoined');
  if (join === undefined && unjoined.length > 0)
    refuse(`this must be given, as ${describeOpen(unjoined, wording)}`);
  const unmatched = join ? [...unjoined, ...ofKind(faults, 'twice'), ...ofKind(faults, 'hanging')] : [];
  if (unmatched.length > 0) {
    if (faults.overlaps.length > 0)
      refuse(`pieces cannot be bonded while ${wording.overlaps(faults.overlaps)}`);
    mesh = withJoinedSides(mesh, unmatched);
    faults = { ...faults, seams: faults.seams.filter((seam) => !unmatched.includes(seam)) };
  }
  warnOfFaults(faults, wording, join === false && stated.has('mesh.join'), warn);
  return mesh;
}

/** For a file with no case, which may come to use any of its groups. */
export function examineFile(file: string, mesh: Mesh, warn: Warn): void {
  warnOfFaults(findFaults(mesh), new FaultWording(mesh, file), false, warn);
  const damaged = [...mesh.groups].find(([, { nodes, lost }]) => lost && nodes.length > 0);
  if (damaged) warnOfLoss(mesh, ...damaged, warn);
}

/** Looks at the groups that supports, loads and materials act on. The mesh has the case's own groups too. */
export function examineGroups(loaded: LoadedCase, mesh: Mesh, warn: Warn): void {
  const { boundaries } = loaded.values;
  for (const name of new Set(boundaries.map(({ group }) => group))) {
    const group = groupNamed(mesh, name);
    if (!group) continue;
    warnOfLoss(mesh, name, group, warn);
    const missesNodes = warnOfMisses(mesh, name, group, warn);
    if (!missesNodes) warnOfEmptyAlternative(mesh, name, group, warn);
    const has = (kind: 'traction' | 'pressure' | 'force'): boolean =>
      boundaries.some((entry) => entry.group === name && entry[kind] !== undefined);
    const isPerArea = has('traction') || has('pressure');
    if (isPerArea || has('force')) warnOfDoubtfulFacets(mesh, name, group, warn);
    if (isPerArea && !missesNodes) warnOfLoadedArea(mesh, name, group, warn);
    if (has('force')) for (const check of [warnOfLoadedSkin, warnOfLoneNodes]) check(mesh, name, group, warn);
  }
  warnOfClosedCracks(loaded, mesh, warn);
  warnOfOverridden(loaded, mesh, warn);
  if (loaded.stated.has('model.referenceTemperature') && loaded.values.temperature === undefined)
    warn(
      'model.referenceTemperature does nothing, since the case has no temperature. Give one, or remove this key',
    );
  try {
    warnOfWeightUnits(loaded, warn);
    if (!warnOfThinRegions(loaded, mesh, warn)) warnOfIdleConditions(loaded, mesh, warn);
  } catch (error) {
    // Building the model reports a faulty material. The mesh alone can still be shown.
    if (!(error instanceof InputError)) throw error;
  }
}
