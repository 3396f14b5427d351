import { cellCount, MeshError, type Mesh } from '../mesh.ts';
import type { ImportedSets } from '../reading/imported-groups.ts';
import { highestDimension, meshFromImport } from '../reading/imported.ts';
import { listed } from '../reading/text.ts';
import { SHAPES } from '../shapes.ts';
import type { Warn } from '../warn.ts';
import { readAssembly } from './assembly.ts';
import { normalised, readCards, type OpenInclude } from './cards.ts';
import type { DeckFile } from './data-line.ts';
import { Deck, joined } from './deck.ts';
import { isUserType } from './element-types.ts';
import { flatInterfaces, overlaidInstances } from './layers.ts';
import type { Scope, SetKind } from './scope.ts';
import { readSections, statementsOf, type DeckStatements, type Section } from './statements.ts';

const KINDS: SetKind[] = ['nodes', 'elements', 'faces', 'exteriors'];
/** CAE makes such a set for each side of a surface, only to define it. */
const SURFACE_HELPER = /^_.*_(S\d|E\d|SPOS|SNEG)$/i;
const MAX_LISTED = { harmless: 60, doubtful: 8 };

type Gathered = { name: string } & Partial<Record<SetKind, number[][]>>;

/**
 * The node set, element set and surface of one name make one group. Those of an instance are called INSTANCE.NAME,
 * and also NAME over all instances, unless the assembly has that name.
 */
function gatherSets(deck: Deck): Gathered[] {
  const gathered = new Map<string, Gathered>();
  const gather = (scope: Scope, namesOf: (name: string) => string[]): void => {
    for (const kind of KINDS) {
      for (const set of scope.sets[kind].values()) {
        if (kind === 'elements' && SURFACE_HELPER.test(set.name)) continue;
        const members = deck.members(set);
        for (const name of namesOf(set.name)) {
          const group = gathered.get(normalised(name)) ?? { name };
          (group[kind] ??= []).push(members);
          gathered.set(normalised(name), group);
        }
      }
    }
  };
  gather(deck.root, (name) => [name]);
  const taken = new Set(gathered.keys());
  for (const scope of deck.instances.values())
    gather(scope, (name) => [...(taken.has(normalised(name)) ? [] : [name]), `${scope.name}.${name}`]);
  return [...gathered.values()];
}

function importedSets(deck: Deck, dimension: number, leftOut: Set<number>): ImportedSets {
  const gathered = gatherSets(deck);
  const { shapes } = deck.builder.contents().elements;
  const [sets, nodeSets, exteriors] = [0, 1, 2].map(() => new Map<string, number[]>());
  for (const { name, nodes, elements = [], faces = [], exteriors: outer = [] } of gathered) {
    // The whole of a shell is its surface, but a cell is not.
    const surface = joined([...faces, ...outer]).filter(
      (element) => SHAPES[shapes[element]].dimension < dimension,
    );
    sets.set(
      name,
      joined([...elements, surface]).filter((element) => !leftOut.has(element)),
    );
    exteriors.set(name, joined(outer));
    if (nodes)
      nodeSets.set(
        name,
        joined(nodes).map((node) => deck.originalOf.get(node) ?? node),
      );
  }
  return { sets, nodeSets, exteriors };
}

function describe(things: Map<string, number>, most: number): string {
  return listed(
    [...things].map(([thing, count]) => (count > 1 ? `${thing} (${count})` : thing)),
    most,
  );
}

/** Without a section, an element of lower dimension has no stiffness in the deck either. */
function skipOtherStiffness(deck: Deck, dimension: number, sections: Section[], leftOut: Set<number>): void {
  const { shapes } = deck.builder.contents().elements;
  const isStiff = new Uint8Array(shapes.length);
  for (const { elements } of sections) for (const element of elements) isStiff[element] = 1;
  for (const { type, first, end } of deck.blocks.filter((block) => block.end > block.first)) {
    if (SHAPES[shapes[first]].dimension === dimension) {
      if (/^(CO[HD]|GK)/.test(type) && !leftOut.has(first))
        deck.skip('the law of cohesive and gasket elements, which run as plain cells', type, end - first);
    } else if (isStiff.subarray(first, end).includes(1)) {
      deck.skip('the stiffness of beams, bars and shells, so the body lacks them', type, end - first);
    } else {
      deck.skipHarmless('beams, bars and shells with no section, which only mark groups', type, end - first);
    }
  }
}

/** Reads the mesh, sets and surfaces of an Abaqus or CalculiX deck, and reports all else that the deck holds. */
export async function readAbaqus(
  main: DeckFile,
  open: OpenInclude,
  warn: Warn,
  onStatements?: (statements: DeckStatements) => void,
): Promise<Mesh> {
  const deck = new Deck();
  const cards = await readCards(main, open, (size) =>
    deck.spend('bytes, with each include and instance', size),
  );
  readAssembly(deck, cards);
  const { elements } = deck.builder.contents();
  const dimension = highestDimension(elements);
  if (dimension < 2) {
    const types = listed(new Set(deck.blocks.map(({ type }) => type)));
    throw new MeshError(
      types === ''
        ? 'the file has no *ELEMENT, so it is not an Abaqus mesh, or is truncated. Mesh the part, and write the input file again'
        : `the deck has no solid or plane cells, only ${types}. Mesh the body with types such as CPE4 or C3D8`,
    );
  }
  const leftOut = flatInterfaces(deck);
  const stacked = elements.shapes.filter(
    (shape, element) => SHAPES[shape].dimension === dimension && !leftOut.has(element),
  ).length;
  const sets = importedSets(deck, dimension, leftOut);
  const sections = readSections(deck, sets.sets);
  skipOtherStiffness(deck, dimension, sections, leftOut);
  const contents = deck.builder.contents();
  if (!contents.points.every(Number.isFinite))
    throw new MeshError('a node lies beyond all numbers. Check the placements');
  const higherOrder = deck.blocks.some((block) => block.higherOrder);
  const mesh = meshFromImport({ ...contents, ...sets, leftOut, higherOrder }, warn);
  if (stacked > cellCount(mesh))
    warn(
      `${stacked} elements lie in stacked layers, and make ${cellCount(mesh)} cells, each in the sets of all its layers`,
      'harmless',
    );
  const overlaid = listed(overlaidInstances(deck));
  if (overlaid) warn(`instances seem to lie on one another, and each counts as a body: ${overlaid}`);
  for (const [reason, things] of deck.skipped) {
    const weight = deck.harmless.has(reason) ? 'harmless' : undefined;
    warn(`skipped ${reason}: ${describe(things, MAX_LISTED[weight ?? 'doubtful'])}`, weight);
  }
  const hasDummies = stacked > cellCount(mesh) && deck.blocks.some(({ type }) => isUserType(type));
  onStatements?.(statementsOf(deck, main, dimension, sections, hasDummies));
  return mesh;
}
