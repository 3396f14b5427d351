import { readFileSync } from 'node:fs';
import { InputError, withFiles } from '../../../base/errors.ts';
import { writeDurably } from '../../../base/whole-files.ts';

/** What a JSON file holds, or nothing if it is absent or damaged. One of a later format is refused. */
export function readStored(path: string): object | undefined {
  const data = withFiles(`read ${path}`, (): unknown => {
    try {
      return JSON.parse(readFileSync(path, 'utf8'));
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (error instanceof SyntaxError || ['ENOENT', 'ENOTDIR'].includes(code)) return undefined;
      throw error;
    }
  });
  if (typeof data !== 'object' || data === null || !('version' in data)) return undefined;
  if (data.version === 1) return data;
  throw new InputError(
    `${path} is of format ${JSON.stringify(data.version)}, and this release reads format 1. Update crackfield.`,
  );
}

export function writeStored(path: string, data: object): void {
  withFiles(`write ${path}`, () =>
    writeDurably(path, `${JSON.stringify({ version: 1, ...data }, null, 2)}\n`),
  );
}
