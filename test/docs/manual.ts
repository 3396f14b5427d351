import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(page, 'utf8');
export const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);

const FENCED = /^ *```(.*)\n([^]*?)^ *```/gm;

export const blocksOf = (page) =>
  [...textOf(page).matchAll(FENCED)].map(([, language, text]) => ({ language, text }));
export const snippets = (page, wanted) =>
  blocksOf(page).flatMap(({ language, text }) => (language === wanted ? text : []));
export const proseOf = (page) => textOf(page).replace(FENCED, '');

/** The lines of a page's shell snippets, without their comments. */
export const shellLines = (page) =>
  snippets(page, 'sh')
    .flatMap((snippet) => snippet.replaceAll('\\\n', ' ').split('\n'))
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter(Boolean);
