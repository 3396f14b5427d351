import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { packagedPath } from '../base/release.ts';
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

function exampleData(name: string): { title: string; mesh: { file?: string } } {
  const text = readFileSync(packagedPath('examples', `${name}.yaml`), 'utf8');
  return new CaseDocument(name, text).data() as ReturnType<typeof exampleData>;
}

export const exampleTitle = (name: string): string => exampleData(name).title;

/** The case file, then its mesh and the Gmsh script that made it, if it has them. */
export function exampleFiles(name: string): string[] | undefined {
  const path = examplePath(name);
  if (!path) return undefined;
  const { file } = exampleData(basename(path, '.yaml')).mesh;
  const meshFiles = file ? [file, file.replace(/\.msh$/, '.geo')] : [];
  return [path, ...meshFiles.map((each) => packagedPath('examples', each))];
}
