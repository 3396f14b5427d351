import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { packagedPath } from '../release.ts';
import { CaseDocument } from './case-document.ts';

export function exampleNames(): string[] {
  return readdirSync(packagedPath('examples'))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => basename(file, '.yaml'))
    .sort();
}

export function examplePath(name: string): string | undefined {
  const known = exampleNames().find((example) => example === name.toLowerCase());
  return known && packagedPath('examples', `${known}.yaml`);
}

export function exampleTitle(name: string): string {
  const text = readFileSync(packagedPath('examples', `${name}.yaml`), 'utf8');
  return (new CaseDocument(name, text).data() as { title: string }).title;
}
