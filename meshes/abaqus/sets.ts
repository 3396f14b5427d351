// *NSET, *ELSET and *SURFACE.
import { nodesOf } from '../mesh.ts';
import { SHAPES } from '../shapes.ts';
import { normalised, type Card } from './cards.ts';
import type { DataLine } from './data-line.ts';
import { joined, type Deck } from './deck.ts';
import type { Members, NamedSet, Scope } from './scope.ts';

type Kind = 'nodes' | 'elements';

const UNDEFINED = 'members of sets that the deck does not define';

export function findSet(deck: Deck, scope: Scope, kind: Kind, name: string): NamedSet | undefined {
  const [instance, rest] = deck.qualified(name) ?? [deck.ownerOf(scope, kind), normalised(name)];
  return scope.sets[kind].get(normalised(name)) ?? instance.sets[kind].get(rest);
}

function labelled(deck: Deck, scope: Scope, kind: Kind, labels: number[], set: NamedSet): Members {
  return () => {
    const owner = deck.ownerOf(scope, kind)[kind];
    return labels.map((label) => {
      const member = owner.get(label);
      if (member === undefined) deck.skip(UNDEFINED, `in ${set.name}`);
      return member ?? -1;
    });
  };
}

/** What a word stands for: a set, or a label, either of which may follow the name of an instance. */
function named(deck: Deck, scope: Scope, kind: Kind, word: string, set: NamedSet): Members[] {
  const found = findSet(deck, scope, kind, word);
  if (found) {
    deck.spend('members of sets', found.parts.size);
    return [...found.parts];
  }
  const [owner, rest] = deck.qualified(word) ?? [scope, word];
  if (/^\d+$/.test(rest)) return [labelled(deck, owner, kind, [Number(rest)], set)];
  deck.skip(UNDEFINED, `${word} in ${set.name}`);
  return [];
}

/** Gaps in a range are normal, and pass without a word. */
function generated(deck: Deck, scope: Scope, kind: Kind, line: DataLine): Members {
  const first = line.label(0);
  const [last, step] = [line.whole(1, first), line.whole(2, 1) || 1];
  if (last < first || step < 0 || line.count > 3)
    line.fail('this is not a range. With GENERATE, write the first number, the last, and the step');
  return () => {
    const labels = deck.ownerOf(scope, kind)[kind];
    deck.spend('members of sets', Math.min(labels.size, (last - first) / step));
    return labels.within(first, last, step);
  };
}

function cornersOf(deck: Deck, members: Members): Members {
  return () => {
    const { elements } = deck.builder.contents();
    return members().flatMap((element) => (element < 0 ? [] : [...nodesOf(elements, element)]));
  };
}

export function readSet(deck: Deck, home: Scope, card: Card): void {
  const kind = card.keyword === 'NSET' ? 'nodes' : 'elements';
  const set = home.set(kind, card.need(card.keyword));
  const add = (parts: Members[]): void => parts.forEach((part) => set.parts.add(part));
  const instance = card.get('INSTANCE');
  const scope = instance
    ? (deck.instances.get(normalised(instance)) ??
      card.fail(`there is no instance ${instance}. Correct the name`))
    : home;
  const ofElements = kind === 'nodes' && card.get('ELSET');
  if (ofElements) add(named(deck, scope, 'elements', ofElements, set).map((part) => cornersOf(deck, part)));
  const labels: number[] = [];
  for (const line = card.lines(), ranges = card.has('GENERATE'); line.next();) {
    if (ranges && line.count > 0) add([generated(deck, scope, kind, line)]);
    for (let field = 0; field < line.count && !ranges; field++) {
      const label = line.wholeOrNaN(field);
      if (label >= 0) labels.push(label);
      else if (/^<.*>$|^[\d\s;]+$/.test(line.text(field)) && !findSet(deck, scope, kind, line.text(field)))
        line.unexpected(field, 'a number or the name of a set');
      else if (!line.isBlank(field)) add(named(deck, scope, kind, line.text(field), set));
    }
  }
  if (labels.length > 0) add([labelled(deck, scope, kind, labels, set)]);
}

/** Makes an element of one face of each element. Abaqus numbers faces from S1 in the order of `Shape.facets`. */
function faces(deck: Deck, members: Members, side: string, { name }: NamedSet): Members {
  return () => {
    const { elements, labels } = deck.builder.contents();
    return members().map((element) => {
      if (element < 0) return element;
      const { facets } = SHAPES[elements.shapes[element]];
      const facet = /^[SE][1-9]$/.test(side) ? facets.at(Number(side[1]) - 1) : undefined;
      if (!facet) {
        deck.skip('faces that their elements do not have', `${side} in ${name}`);
        return -1;
      }
      const corners = facet.nodes.map((corner) => elements.nodes[elements.start[element] + corner]);
      return deck.builder.addElement(labels[element], facet.shape, corners);
    });
  };
}

/** The elements of an instance, or of the whole model. */
function everything(deck: Deck, scope: Scope): Members {
  const owners = scope === deck.root ? [scope, ...deck.instances.values()] : [scope];
  return () => joined(owners.map(({ elements }) => elements.within(0, Infinity, 1)));
}

/** A line gives nodes; or elements and one of their faces; or elements alone, for all their faces on the outside. */
export function readSurface(deck: Deck, scope: Scope, card: Card): void {
  const [name, type] = [card.need('NAME'), normalised(card.get('TYPE') ?? 'ELEMENT')];
  if (!['ELEMENT', 'NODE'].includes(type) || card.has('COMBINE') || card.has('CROP'))
    return deck.skipHarmless('surfaces that are analytic, combined or cropped', name);
  const kind = type === 'NODE' ? 'nodes' : 'elements';
  for (const line = card.lines(); line.next();) {
    const side = kind === 'nodes' ? '' : normalised(line.text(1));
    const set = scope.set(kind === 'nodes' ? 'nodes' : side === '' ? 'exteriors' : 'faces', name);
    const isAll = line.isBlank(0) && kind === 'elements';
    for (const part of isAll ? [everything(deck, scope)] : named(deck, scope, kind, line.text(0), set))
      set.parts.add(/^(|SPOS|SNEG|SP|SN)$/.test(side) ? part : faces(deck, part, side, set));
  }
}
