// YAML as a case may use it, and words for what people get wrong in it.
import { isAlias, isCollection, isMap, isNode, isScalar, isSeq, visit } from 'yaml';
import type { Document, Node, Pair, YAMLError, YAMLMap } from 'yaml';
import { quote } from '../base/suggest.ts';

export const MAX_DEPTH = 20;
export const YAML_OPTIONS = {
  schema: 'core',
  merge: true,
  uniqueKeys: false,
  prettyErrors: false,
  logLevel: 'error',
} as const;

export const NO_BREAK_SPACE =
  'the line has a no-break space, as text copied from a page does. Type its spaces again';
const TOO_DEEP = `values nest over ${MAX_DEPTH} deep. Is it the right file?`;
const CAUSES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'the line is indented with a tab. Indent with spaces',
  MULTIPLE_DOCS: 'a second document begins here. Keep one case to a file',
  RESOURCE_EXHAUSTION: TOO_DEEP,
  BAD_DQ_ESCAPE: 'a backslash inside double quotes begins an escape. Use single quotes, or / in a path',
};

export const pairOf = (map: YAMLMap, key: string | number): Pair | undefined =>
  map.items.find((pair) => String(pair.key) === String(key));

export function childOf(parent: unknown, key: string | number): unknown {
  if (isSeq(parent)) return parent.items[Number(key)];
  return isMap(parent) ? pairOf(parent, key)?.value : undefined;
}

/** So that a change is made in one place only, and not in every place that shares an anchor with it. */
export function expandAliases(document: Document): void {
  visit(document, {
    Node: (_, node) => (isAlias(node) ? document.createNode(node.toJS(document), { flow: true }) : undefined),
  });
}

function syntaxFault({ code, message }: YAMLError, line: string): string {
  if (line.includes('\u00a0')) return NO_BREAK_SPACE;
  if (line.startsWith('```')) return 'this line is a Markdown fence. Remove both fences';
  return (
    CAUSES[code] ??
    `this is not valid YAML: ${message.slice(0, 200)}. Check the indentation and brackets, and put quotes around text that has ": "`
  );
}

type Refuse = (offset: number, cause: string) => never;

const startOf = (node: Node): number => node.range?.[0] ?? 0;

function assertUniqueKeys({ items }: YAMLMap, refuse: Refuse): void {
  const seen = new Set<unknown>();
  for (const { key, value } of items) {
    // A key with no value is what a decimal comma leaves, and the schema explains that.
    if (!isScalar(key) || value === null) continue;
    if (seen.has(key.value)) refuse(startOf(key), `the key ${quote(key.value)} is given twice. Keep one`);
    seen.add(key.value);
  }
}

/** Refuses the first fault of a document that was parsed from `text`. */
export function assertSound(document: Document, text: string, refuse: Refuse): void {
  for (const error of document.errors) {
    const [offset] = error.pos;
    const [line] = text.slice(text.lastIndexOf('\n', offset - 1) + 1).split('\n', 1);
    refuse(offset, syntaxFault(error, line));
  }
  const anchors = new Set<string | undefined>();
  visit(document, {
    Value: (_, node, ancestors) => {
      anchors.add(node.anchor);
      if (isCollection(node) && ancestors.filter(isCollection).length >= MAX_DEPTH)
        refuse(startOf(node), TOO_DEEP);
      if (isMap(node)) assertUniqueKeys(node, refuse);
    },
    Alias: (_, node, ancestors) => {
      const { source } = node;
      if (!anchors.has(source))
        refuse(startOf(node), `the alias *${source} has no anchor &${source} above it. Write the value out`);
      if (ancestors.some((ancestor) => isNode(ancestor) && ancestor.anchor === source))
        refuse(startOf(node), `the alias *${source} is inside its own anchor. Write the value out`);
    },
  });
}
