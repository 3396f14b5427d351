import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Entries } from '../../solver/sparse/entries.ts';
import { InputError, withFiles } from '../errors.ts';
import { writeWhole } from '../results/folder-layout.ts';

/** A whole large matrix would be longer than a string can be. */
const LINES_PER_PIECE = 65_536;

/** Refuses a place that cannot take a file, or that is an input under any name. */
export function assertWritable(path: string, inputs: readonly string[]): void {
  const refuse = (cause: string): never => {
    throw new InputError(`cannot write ${path || 'the result'}: ${cause}.`);
  };
  if (path === '') refuse('it has no name. Give it one');
  withFiles(`write ${path}`, () => {
    if (!statSync(dirname(path), { throwIfNoEntry: false }))
      refuse('its folder does not exist. Make it first');
    for (const written of [path, `${path}.partial`]) {
      const target = statSync(written, { throwIfNoEntry: false, bigint: true });
      if (!target) continue;
      if (!target.isFile()) refuse('it is a folder or a device. Name a file');
      for (const input of inputs) {
        const { dev, ino } = statSync(input, { bigint: true });
        if (dev === target.dev && ino === target.ino)
          refuse(`that would replace the input ${input}. Choose another place`);
      }
    }
  });
}

/** Numbers are written with the fewest digits that read back exactly. */
function write(
  path: string,
  head: (count: number) => string,
  eachLine: (add: (line: string) => void) => void,
): void {
  const pieces: Buffer[] = [];
  let [piece, count] = ['', 0];
  eachLine((line) => {
    piece += `${line}\n`;
    if (++count % LINES_PER_PIECE !== 0) return;
    pieces.push(Buffer.from(piece));
    piece = '';
  });
  withFiles(`write ${path}`, () =>
    writeWhole(path, `%%MatrixMarket matrix ${head(count)}\n`, ...pieces, piece),
  );
}

/** `values` has one column after another. */
export function writeArray(path: string, comment: string, values: Float64Array, columns: number = 1): void {
  write(
    path,
    (count) => `array real general\n% ${comment}\n${count / columns} ${columns}`,
    (add) => values.forEach((value) => add(String(value))),
  );
}

/** Writes the entries on and below the diagonal that are not zero. */
export function writeSymmetric(path: string, comment: string, matrix: Entries): void {
  write(
    path,
    (count) => `coordinate real symmetric\n% ${comment}\n${matrix.rows} ${matrix.columns} ${count}`,
    (add) => matrix.each((i, j, value) => j <= i && value !== 0 && add(`${i + 1} ${j + 1} ${value}`)),
  );
}
