// Changes a case's text as its author would: comments stay, and so does the layout of every other section.
import { Document, isCollection, isMap, isNode, isPair, isScalar, Lexer, parseDocument, visit } from 'yaml';
import type { Node, Pair, YAMLMap } from 'yaml';
import type { KeyPath } from '../../fem/model/errors.ts';
import { isRecord } from '../base/data-tree.ts';
import { childOf, expandAliases, pairOf, YAML_OPTIONS } from './yaml-text.ts';

/** `undefined` removes the key or the entry. An index one past the end of a list adds to it. */
export type Edit = readonly [path: KeyPath, value: unknown];

/** As the value of an edit, it gives the key another name. */
export class NewName {
  constructor(readonly name: string) {}
}

/** A new section goes before the first that follows it here. */
const SECTIONS = [
  ...['version', 'title', 'units', 'parameters', 'mesh', 'groups', 'model', 'materials', 'initialDamage'],
  ...['cracks', 'tables', 'boundaries', 'time', 'control', 'stop', 'coupling', 'solver', 'output'],
];
const MAX_FLOW_LENGTH = 80;

/** With the manual's spacing: { a: [1, 2] }. */
function print(document: Document): string {
  const tokens = [...new Lexer().lex(document.toString({ lineWidth: 0 }))];
  const isPadding = (at: number): boolean =>
    tokens[at] === ' ' && (tokens[at - 1] === '[' || tokens[at + 1] === ']');
  // The lexer marks places with control characters of its own.
  return tokens.filter((token, at) => !isPadding(at) && !['\x02', '\x18', '\x1f'].includes(token)).join('');
}

/** Short collections go on one line, but for the sections that hold others. */
function createNode(document: Document, value: unknown, depth: number): Node {
  const created = document.createNode(value, { aliasDuplicateObjects: false });
  visit(created, {
    Collection: (_, node, ancestors) => {
      const isSection = depth + ancestors.filter(isCollection).length <= 1;
      const nests = node.items.some((item) => isCollection(isPair(item) ? item.value : item));
      node.flow = !(isSection && nests) && JSON.stringify(node).length <= MAX_FLOW_LENGTH;
    },
  });
  return created;
}

function change(document: Document, [path, value]: Edit): void {
  let parent: unknown = document.contents;
  let depth = 0;
  while (depth < path.length - 1 && isCollection(childOf(parent, path[depth])))
    parent = childOf(parent, path[depth++]);
  const key = path[depth];
  if (!isCollection(parent)) return;
  if (value instanceof NewName) {
    const renamed = isMap(parent) && pairOf(parent, key)?.key;
    if (isScalar(renamed)) Object.assign(renamed, { value: value.name, source: undefined });
    return;
  }
  if (value === undefined) {
    if (depth === path.length - 1) parent.delete(isMap(parent) ? pairOf(parent, key)?.key : key);
    if (depth === 1 && parent.items.length === 0) document.delete(path[0]);
    return;
  }
  const nested = path
    .slice(depth + 1)
    .reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), value);
  const old = childOf(parent, key);
  // A method that is given an option takes its long form.
  const isMethod = path[0] === 'solver' && depth === 1 && path.length > 2 && isScalar(old);
  const node = createNode(
    document,
    isMethod ? { method: old.value, ...(nested as object) } : nested,
    depth + 1,
  );
  if (isNode(old)) Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
  const pair = isMap(parent) && pairOf(parent, key);
  if (pair) pair.value = node;
  else parent.set(key, node);
}

/** From the start of its key to the end of its last line. */
function extent(text: string, { key, value }: Pair): [number, number] {
  const [start] = (key as Node).range!;
  const lastCharacter = text.slice(0, ((value ?? key) as Node).range![1]).trimEnd().length;
  return [start, text.indexOf('\n', lastCharacter) + 1 || text.length];
}

/** The text with one section written afresh. */
function withSection(text: string, before: YAMLMap, after: YAMLMap, name: string): string {
  const [old, pair] = [pairOf(before, name), pairOf(after, name)?.clone()];
  const alone = new Document({});
  if (pair) {
    if (isNode(pair.key)) Object.assign(pair.key, { commentBefore: undefined, spaceBefore: false });
    // Comments below a section's last line are outside its extent, and stay where they are.
    visit(pair.value as Node, {
      Collection: (_, node, ancestors) => {
        const isLast = (inner: unknown, at: number): boolean =>
          !isCollection(inner) || inner.items.at(-1) === (ancestors[at + 1] ?? node);
        if (!node.flow && ancestors.every(isLast)) node.comment = undefined;
      },
    });
    alone.add(pair);
  }
  const next = before.items.find(({ key }) => SECTIONS.indexOf(String(key)) > SECTIONS.indexOf(name));
  const above = before.items[(next ? before.items.indexOf(next) : before.items.length) - 1];
  const place = above ? extent(text, above)[1] : extent(text, next!)[0];
  const [start, end] = old ? extent(text, old) : [place, place];
  const head = text.slice(0, start);
  return (/(^|\n)$/.test(head) ? head : `${head}\n`) + (pair ? print(alone) : '') + text.slice(end);
}

function withScalar(text: string, root: YAMLMap, [path, value]: Edit): string | undefined {
  const old = path.reduce<unknown>(childOf, root);
  if (!isScalar(old) || value === undefined || typeof value === 'object') return undefined;
  const holder = path.slice(0, -1).reduce<unknown>(childOf, root);
  const inFlow = isCollection(holder) && holder.flow;
  const written = print(new Document(inFlow ? [value] : value, { flow: true })).trim();
  return text.slice(0, old.range![0]) + (inFlow ? written.slice(1, -1) : written) + text.slice(old.range![1]);
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

function applyEdit(text: string, edit: Edit): string {
  const before = parseDocument(text, YAML_OPTIONS);
  const after = isMap(before.contents) ? before.clone() : new Document({});
  expandAliases(after);
  change(after, edit);
  const expected = JSON.stringify(after.toJS(), inOrderOfKeys);
  if (isJson(text)) return `${JSON.stringify(after.toJS(), null, 2)}\n`;
  if (!isMap(before.contents) || before.contents.flow || !isMap(after.contents)) return print(after);
  const meansTheSame = (candidate?: string): boolean => {
    const parsed = candidate === undefined ? undefined : parseDocument(candidate, YAML_OPTIONS);
    try {
      return parsed?.errors.length === 0 && JSON.stringify(parsed.toJS(), inOrderOfKeys) === expected;
    } catch {
      return false; // an alias has lost its anchor
    }
  };
  const candidates = [
    withScalar(text, before.contents, edit),
    withSection(text, before.contents, after.contents, String(edit[0][0])),
  ];
  return candidates.find(meansTheSame) ?? print(after);
}

function inOrderOfKeys(_: string, value: unknown): unknown {
  return isRecord(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
}

/** The text must be valid YAML. */
export function editCase(text: string, edits: readonly Edit[]): string {
  return edits.reduce(applyEdit, text);
}
