// Finds the folders that import each other, directly or through others. A folder is its own files: each folder
// within it counts apart. dependency-cruiser's own test of folders misses a cycle between a folder and one within it.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

/** For each folder under `root`, the other folders that it imports from. */
function folderImports(root) {
  const imports = new Map();
  for (const name of readdirSync(root, { recursive: true }).filter((each) => /\.tsx?$/.test(each))) {
    const file = posix.join(root, ...name.split(sep));
    const folder = posix.dirname(file);
    const targets = ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => posix.dirname(posix.join(folder, fileName)))
      .filter((target) => target !== folder);
    imports.set(folder, new Set([...(imports.get(folder) ?? []), ...targets]));
  }
  return imports;
}

/** Each [importer, imported] pair of folders that lies on a cycle. */
export function folderCycles(root) {
  const imports = folderImports(root);
  const reaches = (start, goal) => {
    const reached = new Set([start]);
    for (const folder of reached) imports.get(folder)?.forEach((next) => reached.add(next));
    return reached.has(goal);
  };
  return [...imports].flatMap(([from, targets]) =>
    [...targets].filter((to) => reaches(to, from)).map((to) => [from, to]),
  );
}
