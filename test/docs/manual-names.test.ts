// The manual and the program know the same commands, flags, keys, functions and examples.
import { beforeAll, describe, expect, test } from 'vitest';
import { exampleNames } from '../../app/case/examples.ts';
import { FUNCTION_NAMES } from '../../app/case/expression.ts';
import { caseJsonSchema } from '../../app/case/schema.ts';
import { crackfield } from '../cases.ts';
import { captures, PAGES, proseOf, snippets, textOf } from './manual.ts';

const MANUAL = PAGES.map(textOf).join('\n');
const SPANS = PAGES.flatMap((page) => captures(proseOf(page), /`([^`]+)`/g));

describe('the command line', () => {
  const FLAG = /(?<![-\w=])(--[a-z][-a-z]*)/g;
  const flagsOf = {};
  beforeAll(() => {
    const help = (...words) => crackfield([...words, '--help'], '.').stdout;
    for (const command of captures(help(), /^ {2}(?!help)([a-z]+)/gm))
      flagsOf[command] = captures(help(command), /^ {2}(--[-a-z]+)/gm);
  });

  test("each command is listed, and each of its flags is on that command's page", () => {
    const rows = [
      ...textOf('docs/command-line.md').matchAll(/^\| `crackfield (\w+).*?(?:\]\((.*?\.md).*)?$/gm),
    ];
    expect(rows.map(([, command]) => command).sort()).toEqual(Object.keys(flagsOf).sort());
    const missing = rows.flatMap(([, command, linked]) => {
      const page = linked && !['run', 'check'].includes(command) ? linked : 'command-line.md';
      const described = captures(textOf(`docs/${page}`), FLAG);
      return flagsOf[command].filter((flag) => !described.includes(flag)).map((flag) => `${command} ${flag}`);
    });
    expect(missing).toEqual([]);
  });

  test('the manual names no other command or flag', () => {
    const ofSbatch = ['--time', '--mem', '--cpus-per-task'];
    const known = ['--help', '--version', ...ofSbatch, ...Object.values(flagsOf).flat()];
    const flags = SPANS.filter((span) => span.startsWith('--')).flatMap((span) => captures(span, FLAG));
    expect(flags.filter((flag) => !known.includes(flag))).toEqual([]);
    for (const [span, command] of SPANS.map((span) => /^crackfield (\w+).*/.exec(span)).filter(Boolean))
      expect(flagsOf[command], span).toEqual(expect.arrayContaining(captures(span, FLAG)));
  });
});

describe('the case file', () => {
  const SCHEMA = caseJsonSchema();
  /** A value's schema, and those of its alternatives. */
  const formsOf = (schema) => [schema, ...(schema.anyOf ?? []).flatMap(formsOf)];
  const namesIn = (schema) =>
    formsOf(schema).flatMap(({ properties = {}, items, enum: choices = [] }) => [
      ...Object.entries(properties).flatMap(([key, value]) => [key, ...namesIn(value)]),
      ...(items ? namesIn(items) : []),
      ...choices.map(String),
    ]);
  const childOf = (schema, key) =>
    formsOf(schema ?? {})
      .map(
        ({ properties, items, additionalProperties }) => properties?.[key] ?? items ?? additionalProperties,
      )
      .find(Boolean);
  const schemaAt = (path) => path.split('.').reduce(childOf, SCHEMA);

  test('every key, choice, function and example is in the manual', () => {
    const code = [...SPANS, ...PAGES.flatMap((page) => snippets(page, 'yaml'))].join(' ');
    const words = new Set(code.split(/[^-\w]+/));
    const names = new Set([...namesIn(SCHEMA), ...FUNCTION_NAMES, ...exampleNames()]);
    expect([...names].filter((name) => !words.has(name))).toEqual([]);
  });

  test('every dotted path, and every key in a table with defaults, is in the schema', () => {
    const sections = Object.keys(SCHEMA.properties).join('|');
    const paths = captures(SPANS.join(' '), new RegExp(`(?<![\\w./-])((?:${sections})(?:\\.\\w+)+)`, 'g'));
    const isFile = (path) => /\.(csv|msh|png|ts)$/.test(path);
    expect(paths.filter((path) => !isFile(path) && !schemaAt(path))).toEqual([]);

    const tables = captures(MANUAL, /^\| (?:Key|Option) \| (?:Default|Of) .*\n((?:\|.*\n)+)/gm).join('');
    const keys = captures(tables, /^\| `(\w+)[`:]/gm);
    expect(keys).toContain('outline');
    expect(keys.filter((key) => !namesIn(SCHEMA).includes(key))).toEqual([]);
  });

  test('the defaults in the table of keys are those of the schema', () => {
    const rows = [...textOf('docs/case-file.md').matchAll(/^\| `([\w.]+)` \| `?(.*?)`? \|.*\|$/gm)]
      .map(([, path, written]) => [path, written, schemaAt(path).default])
      .filter(([, , value]) => ['number', 'string', 'boolean'].includes(typeof value));
    expect(rows.length).toBeGreaterThan(15);
    for (const [path, written, value] of rows)
      expect(typeof value === 'number' ? Number(written) : written, path).toBe(
        typeof value === 'number' ? value : String(value),
      );
  });
});

test('every npm script and benchmark that the manual names exists', () => {
  const { scripts } = JSON.parse(textOf('package.json'));
  expect(captures(MANUAL, /npm run (\w+)/g).filter((name) => !(name in scripts))).toEqual([]);
  const benches = textOf('bench/index.ts').split(/[^-\w]+/);
  expect(
    captures(MANUAL, /npm run bench -- ([a-z][-\w]*)/g).filter((name) => !benches.includes(name)),
  ).toEqual([]);
});
