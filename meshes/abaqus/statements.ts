// What a deck says of its body, beyond the mesh.
import { SHAPES } from '../shapes.ts';
import { normalised, type Card } from './cards.ts';
import type { DeckFile } from './data-line.ts';
import type { Deck } from './deck.ts';

export interface DeckStatements {
  /** The element types of the cells, unless they are only placeholders. */
  readonly types: string[];
  /** The types that have more nodes than their corners. */
  readonly higherOrder: string[];
  /** Of the sections of a 2D body. A value is missing if it is not one plain number. `modulus` is their material's E. */
  readonly thicknesses: { set: string; value?: number; modulus?: number }[];
  readonly materials: string[];
  readonly hasTies: boolean;
}

export interface Section {
  readonly card: Card;
  /** The group of its elements, such as `PLATE-1.ALL`. */
  readonly set: string;
  readonly elements: readonly number[];
}

/** Gmsh calls every plane cell CPS, and meshio calls a quadrilateral CAX4P, whatever the model. */
const MESH_WRITERS = ['******* E L E M E N T S', 'written by meshio'];

/** `sets` has the elements of each group. */
export function readSections(deck: Deck, sets: ReadonlyMap<string, readonly number[]>): Section[] {
  const byName = new Map([...sets].map(([name, elements]) => [normalised(name), elements]));
  return deck.sections.map(({ scope, card }) => {
    const name = (scope === deck.root ? '' : `${scope.name}.`) + card.get('ELSET');
    return { card, set: name, elements: byName.get(normalised(name)) ?? [] };
  });
}

/** 0 if the section gives none, and NaN if it is a parameter or varies. A composite has a line for each layer. */
function thicknessOf(card: Card): number {
  if (card.has('NODALTHICKNESS') || card.has('SHELLTHICKNESS')) return NaN;
  if (card.keyword === 'SHELLGENERALSECTION' && !card.has('MATERIAL') && !card.has('COMPOSITE')) return NaN;
  const line = card.lines();
  let sum = line.next() ? line.realOrNaN(0) : 0;
  while (card.has('COMPOSITE') && line.next()) sum += line.realOrNaN(0);
  return card.has('SYMMETRIC') ? 2 * sum : sum;
}

function modulusOf({ elastic }: Deck, { card }: Section): { modulus?: number } {
  const line = elastic.get(normalised(card.get('MATERIAL') ?? ''))?.lines();
  const modulus = line?.next() ? line.realOrNaN(0) : NaN;
  return modulus > 0 && modulus < Infinity ? { modulus } : {};
}

function thicknessesOf(deck: Deck, sections: Section[]): DeckStatements['thicknesses'] {
  const given = sections.map(({ card }) => thicknessOf(card));
  if (given.every((thickness) => thickness === 0)) return [];
  const byValue = new Map(
    given.map((thickness, index) => [thickness === 0 ? 1 : thickness, sections[index]]),
  );
  // The instance is named only where two sections have sets of one name.
  const nameOf = ({ card, set }: Section): string => {
    const own = card.need('ELSET');
    const twins = [...byValue.values()].filter(
      (other) => normalised(other.card.need('ELSET')) === normalised(own),
    );
    return twins.length > 1 ? set : own;
  };
  return [...byValue].map(([value, section]) => ({
    set: nameOf(section),
    ...(value > 0 && { value }),
    ...(byValue.size > 1 && modulusOf(deck, section)),
  }));
}

/** With `hasDummies`, the built-in elements only show the results of user elements, and so say nothing. */
export function statementsOf(
  deck: Deck,
  main: DeckFile,
  dimension: number,
  sections: Section[],
  hasDummies: boolean,
): DeckStatements {
  const { shapes } = deck.builder.contents().elements;
  const isCell = (element: number): boolean => SHAPES[shapes[element]].dimension === dimension;
  const blocks = deck.blocks.filter(({ first, end }) => end > first && isCell(first));
  const ofCells = sections.filter(({ elements }) => !hasDummies && elements.some(isCell));
  const isBareMesh = sections.length === 0 && MESH_WRITERS.some((mark) => main.bytes.includes(mark));
  const isPlaceholder = (type: string): boolean =>
    hasDummies || (isBareMesh && /^(CPS\d|M3D9|CAX4P|S\d.*|CPE6|C3D8RH|C3D20RH|C3D10MH)$/.test(type));
  const distinct = (names: string[]): string[] => [...new Set(names)];
  return {
    types: distinct(blocks.map(({ type }) => type).filter((type) => !isPlaceholder(type))),
    higherOrder: distinct(blocks.filter(({ higherOrder }) => higherOrder).map(({ type }) => type)),
    thicknesses: dimension === 2 ? thicknessesOf(deck, ofCells) : [],
    materials: distinct(ofCells.flatMap(({ card }) => card.get('MATERIAL')?.toUpperCase() ?? [])),
    hasTies: deck.hasTies,
  };
}
