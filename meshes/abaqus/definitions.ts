// *NODE and *ELEMENT.
import { norm } from '../points.ts';
import { LINE, SHAPES } from '../shapes.ts';
import { normalised, type Card } from './cards.ts';
import type { DataLine } from './data-line.ts';
import type { Deck } from './deck.ts';
import { builtInTopology, isUserType, topologyOf, type Topology } from './element-types.ts';
import { curvilinear, pointIn } from './placement.ts';
import type { Scope } from './scope.ts';

/** CalculiX needs no comma to go on to the next line, which only elements with more nodes than this do. */
const NODES_ON_ONE_LINE = 8;
/** More further numbers than this, on an element's second line, are likely to be the next element. */
const MOST_AFTER_A_BREAK = 2;

/** Adds to the set that a parameter of the card names, if it does. */
export function addToSet(
  scope: Scope,
  card: Card,
  parameter: 'NSET' | 'ELSET' | 'NEWSET',
  members: number[],
): void {
  const name = card.get(parameter);
  if (name) scope.set(parameter === 'NSET' ? 'nodes' : 'elements', name).parts.add(() => members);
}

/** A node's coordinates may be followed by a unit normal. CalculiX ignores any other numbers there. */
function skipFurtherNumbers(deck: Deck, line: DataLine, label: number): void {
  const text = line.written();
  const hasNormal = line.count === 7 && norm(pointIn(line, 4)) <= 1.01;
  const mayHaveDecimalCommas = !text.includes('.') && /\d,\d/.test(text);
  if (mayHaveDecimalCommas && (!hasNormal || /,\s+\S.*\d,\d+,\s/.test(text)))
    line.fail(
      `node ${label} has ${line.count - 1} coordinates. Give up to 3, with a decimal point and not a comma`,
    );
  if (hasNormal) return;
  for (let field = 4; field < line.count; field++) {
    if (line.real(field) !== 0)
      return deck.skip('numbers after the third coordinate, as CalculiX does, so check', `node ${label}`);
  }
}

export function readNodes(deck: Deck, scope: Scope, card: Card): void {
  const [line, toCartesian] = [card.lines(), curvilinear(card)];
  const nodes: number[] = [];
  while (line.next()) {
    if (line.count === 0) continue;
    const label = line.label(0);
    if (line.count > 4) skipFurtherNumbers(deck, line, label);
    const point = toCartesian ? toCartesian(pointIn(line, 1)) : pointIn(line, 1);
    nodes.push(deck.defineNode(scope, label, scope.system ? scope.system(point) : point));
  }
  addToSet(scope, card, 'NSET', nodes);
}

/** The number of nodes that the card's first element has. */
function countNodes(card: Card): number {
  const line = card.lines();
  let fields = 0;
  while (line.next()) {
    fields += line.count;
    if (!line.endsWithComma || line.count < 2 * NODES_ON_ONE_LINE) break;
  }
  return fields - 1;
}

/** A user element with 4 nodes is a quadrilateral or a tetrahedron. The nodes tell best: many decks overstate COORDINATES. */
function userTopology(scope: Scope, card: Card, declaration?: Card): Topology | undefined {
  const nodes = Number(declaration?.get('NODES') ?? countNodes(card));
  const coordinates = Number(declaration?.get('COORDINATES') ?? 3);
  return topologyOf(
    nodes,
    coordinates !== 2 && (scope.hasDepth || (scope.nodes.size === 0 && coordinates === 3)),
  );
}

/** Whether these are the corners of a cell of another shape, so that the type is what is wrong. */
function fitsOtherShape(scope: Scope, shape: number, labels: number[]): boolean {
  return (
    SHAPES.some(({ dimension, nodes }) => dimension === SHAPES[shape].dimension && nodes === labels.length) &&
    new Set(labels).size === labels.length &&
    labels.every((label) => scope.nodes.get(label) !== undefined)
  );
}

/**
 * Reads the labels of an element's nodes, over as many lines as they take, and leaves those of its corners.
 * Returns whether further numbers came after them, which CalculiX ignores.
 */
function readCorners(
  scope: Scope,
  line: DataLine,
  label: number,
  type: string,
  topology: Topology,
  corners: number[],
): boolean {
  const { shape, nodes, fewest = nodes } = topology;
  let [count, first] = [0, 1];
  for (; ; first = 0) {
    for (let field = first; field < line.count; field++) {
      const node = count < SHAPES[shape].nodes ? line.label(field) : line.whole(field, 0);
      if (count < nodes || node !== 0) corners[count++] = node;
    }
    const goesOn = line.endsWithComma ? count < nodes : count < fewest && nodes > NODES_ON_ONE_LINE;
    if (!goesOn || !line.next()) break;
  }
  // A beam may name one more node, for its orientation.
  const further = count - nodes - Number(shape === LINE);
  const runsOn = first === 0 && further > MOST_AFTER_A_BREAK;
  if (count < fewest || runsOn || (further > 0 && fitsOtherShape(scope, shape, corners.slice(0, count))))
    line.fail(
      `element ${label} has ${count} nodes, but the type ${type} has ${nodes}. Correct the line or the type`,
    );
  if (shape === LINE) corners[1] = corners[nodes - 1];
  corners.length = SHAPES[shape].nodes;
  return further > 0;
}

export function readElements(deck: Deck, scope: Scope, card: Card): void {
  const type = normalised(card.need('TYPE'));
  if (card.has('OFFSET') || card.has('SOLIDELEMENTNUMBERING'))
    card.refuse('*ELEMENT with OFFSET or SOLID ELEMENT NUMBERING');
  const topology = isUserType(type)
    ? userTopology(scope, card, deck.userTypes.get(type))
    : builtInTopology(type);
  const [line, first] = [card.lines(), deck.builder.elementCount];
  const [elements, corners]: number[][] = [[], []];
  while (line.next()) {
    if (line.count === 0) continue;
    const label = line.label(0);
    if (topology) {
      if (readCorners(scope, line, label, type, topology, corners))
        deck.skip(
          `numbers after the ${topology.nodes} nodes of a ${type}, as CalculiX does, so check the type and the line of`,
          `element ${label}`,
        );
    } else {
      while (line.endsWithComma && line.count >= NODES_ON_ONE_LINE && line.next());
      deck.skip('elements that are not solid or plane cells', type);
      if (scope.elements.get(label) !== undefined) continue;
    }
    elements.push(deck.defineElement(scope, line, label, topology, corners));
  }
  const higherOrder = topology !== undefined && topology.nodes > SHAPES[topology.shape].nodes;
  deck.blocks.push({ type, higherOrder, first, end: deck.builder.elementCount });
  addToSet(scope, card, 'ELSET', elements);
}
