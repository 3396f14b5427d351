import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const load = createRequire(import.meta.url);

export const RELEASE = (load('#package') as { version: string }).version;

/** A file that ships in the package, whether this code runs from source or from a bundle. */
export function packagedPath(...parts: string[]): string {
  return join(dirname(load.resolve('#package')), ...parts);
}

/** The command line's own script. */
export const programPath = (): string => packagedPath('dist', 'cli.cjs');

/** A bundle in dist/ that is loaded only by what needs it. It has its own copy of every class. */
export const loadBundle = <Exports>(name: string): Exports => load(`#dist/${name}.cjs`) as Exports;
