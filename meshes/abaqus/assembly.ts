// Reads the cards of each instance, and then those of the model around them.
import { normalised, type Card } from './cards.ts';
import type { Deck } from './deck.ts';
import { readElements, readNodes } from './definitions.ts';
import { copyElements, fillNodes, generateElements, generateNodes } from './generation.ts';
import { joinTwinLayers } from './layers.ts';
import { instancePlacement, localSystem, type Placement } from './placement.ts';
import { Scope } from './scope.ts';
import { readSet, readSurface } from './sets.ts';

const SECTIONS = ['SOLID', 'SHELL', 'SHELLGENERAL', 'MEMBRANE', 'BEAM', 'BEAMGENERAL'];
const keepSection = (deck: Deck, scope: Scope, card: Card): unknown => deck.sections.push({ scope, card });

const READERS = new Map<string, (deck: Deck, scope: Scope, card: Card) => unknown>([
  ['NODE', readNodes],
  ['ELEMENT', readElements],
  ['NSET', readSet],
  ['ELSET', readSet],
  ['SURFACE', readSurface],
  ['SYSTEM', (_, scope, card) => (scope.system = localSystem(card))],
  ['USERELEMENT', (deck, _, card) => deck.userTypes.set(normalised(card.need('TYPE')), card)],
  ['NGEN', generateNodes],
  ['NFILL', fillNodes],
  ['ELGEN', generateElements],
  ['ELCOPY', copyElements],
  ['TIE', (deck) => (deck.hasTies = true)],
  ...SECTIONS.map((kind) => [`${kind}SECTION`, keepSection] as const),
]);
const WITHOUT_CONTENT = ['HEADING', 'PREPRINT', 'ASSEMBLY', 'ENDASSEMBLY', 'ENDSTEP'];
/** These make or move nodes. */
const REFUSED = ['NCOPY', 'NMAP', 'IMPORT', 'SYMMETRICMODELGENERATION'];
const JOINS =
  /^(MPC|EQUATION|CONTACT(PAIR)?|CYCLICSYMMETRYMODEL|(KINEMATIC|DISTRIBUTING|SHELLTOSOLID)?COUPLING|RIGIDBODY|EMBEDDEDELEMENT|FASTENER)$/;
/** These remove, move, cut or stiffen a part of the body. */
const ALTERS =
  /^(MODELCHANGE|IMPERFECTION|ADJUST|ENRICHMENT|DEBOND|PRE-TENSIONSECTION|REBAR(LAYER)?|FOUNDATION)$/;
/** What a card costs to read, beyond its data, in bytes. */
const CARD_COST = 200;

/** A *PART or an *INSTANCE, and the cards within it. */
interface Section {
  readonly opening: Card;
  readonly cards: Card[];
}

function skip(deck: Deck, card: Card): void {
  if (REFUSED.includes(card.keyword)) card.refuse();
  if (JOINS.test(card.keyword))
    deck.skip('contact and constraints, so what they join stays apart', card.title);
  else if (ALTERS.test(card.keyword))
    deck.skip('keywords that change the body, which is taken as it was meshed', card.title);
  else if (!WITHOUT_CONTENT.includes(card.keyword))
    deck.skipHarmless(
      "keywords that are not about the mesh, as the case gives materials, supports and loads (a section's thickness is still read)",
      card.title,
      0,
    );
}

interface Outline {
  readonly parts: Map<string, Section>;
  readonly instances: Section[];
  /** The cards that are in neither. */
  readonly rest: Card[];
}

function unclosed(opening: Card): never {
  opening.fail(`this has no *END ${opening.keyword}, so the file may be truncated. Save or copy it again`);
}

/** Files something under the NAME of its card. */
function register<Thing>(things: Map<string, Thing>, card: Card, thing: Thing): void {
  const name = card.need('NAME');
  if (things.has(normalised(name))) card.fail(`another ${card.title} is called ${name}. Rename one`);
  things.set(normalised(name), thing);
}

function outlineOf(deck: Deck, cards: Card[]): Outline {
  const outline: Outline = { parts: new Map(), instances: [], rest: [] };
  let open: Section | undefined;
  let material = '';
  for (const card of cards) {
    if (card.keyword === 'MATERIAL') material = normalised(card.get('NAME') ?? '');
    if (card.keyword === 'ELASTIC') deck.elastic.set(material, card);
    if (card.keyword === 'PART' || card.keyword === 'INSTANCE') {
      if (open) unclosed(open.opening);
      open = { opening: card, cards: [] };
      if (card.keyword === 'INSTANCE') outline.instances.push(open);
      else register(outline.parts, card, open);
    } else if (card.keyword === 'ENDPART' || card.keyword === 'ENDINSTANCE') {
      open = undefined;
    } else if (READERS.has(card.keyword)) {
      (open?.cards ?? outline.rest).push(card);
      // A section also assigns a material, which is not taken.
      if (card.keyword.endsWith('SECTION')) skip(deck, card);
    } else {
      skip(deck, card);
    }
  }
  const last = open?.opening ?? cards.findLast(({ keyword }) => /^(END)?ASSEMBLY$/.test(keyword));
  if (last && last.keyword !== 'ENDASSEMBLY') unclosed(last);
  return outline;
}

function readScope(deck: Deck, scope: Scope, cards: Card[], place?: Placement): void {
  const { builder } = deck;
  const [firstNode, firstElement, firstBlock] = [builder.nodeCount, builder.elementCount, deck.blocks.length];
  // A surface may come before the sets that it is made of.
  const isSurface = ({ keyword }: Card): number => Number(keyword === 'SURFACE');
  for (const card of cards.toSorted((a, b) => isSurface(a) - isSurface(b)))
    READERS.get(card.keyword)?.(deck, scope, card);
  const { points, elements } = builder.contents();
  for (const [label, fault] of scope.awaited) if (scope.nodes.get(label) === undefined) throw fault();
  for (let at = elements.start[firstElement]; at < elements.nodes.length; at++)
    if (elements.nodes[at] < 0) elements.nodes[at] = scope.nodes.get(~elements.nodes[at])!;
  joinTwinLayers(deck, deck.blocks.slice(firstBlock), firstElement);
  for (let node = firstNode; place && node < builder.nodeCount; node++)
    points.set(place(deck.pointOf(node)), 3 * node);
  scope.points = points.subarray(3 * firstNode);
}

const costOf = (cards: Card[]): number =>
  cards.reduce(
    (sum, { data }) => data.reduce((size, { start, end }) => size + end - start, sum + CARD_COST),
    0,
  );

export function readAssembly(deck: Deck, cards: Card[]): void {
  const { parts, instances, rest } = outlineOf(deck, cards);
  for (const card of rest)
    if (card.keyword === 'USERELEMENT') READERS.get(card.keyword)?.(deck, deck.root, card);
  const unused = new Set(parts.values());
  const partOf = ({ opening }: Section): Card[] => {
    if (!opening.has('PART')) opening.refuse('An *INSTANCE without a PART');
    const name = opening.need('PART');
    const part = parts.get(normalised(name)) ?? opening.fail(`there is no part ${name}. Correct the name`);
    if (!unused.delete(part))
      deck.spend('bytes, with each include and instance', costOf(part.cards), opening);
    return part.cards;
  };
  // With no assembly, each part stands where it was drawn.
  const placed =
    instances.length > 0
      ? instances.map((one) => ({ ...one, part: partOf(one) }))
      : [...parts.values()].map((one) => ({ ...one, part: [] }));
  for (const { opening, part, cards } of placed) {
    const scope = new Scope(opening.need('NAME'));
    register(deck.instances, opening, scope);
    readScope(
      deck,
      scope,
      [...part, ...cards],
      instances.length > 0 ? instancePlacement(opening) : undefined,
    );
  }
  if (instances.length > 0)
    for (const { opening } of unused) deck.skipHarmless('parts with no instance', opening.need('NAME'));
  readScope(deck, deck.root, rest);
}
