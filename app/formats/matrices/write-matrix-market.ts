import type { Entries } from '../../../solver/sparse/entries.ts';
import { writeOutput } from '../output-files.ts';

/** A whole large matrix would be longer than a string can be. */
const LINES_PER_PIECE = 65_536;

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
  writeOutput(path, `%%MatrixMarket matrix ${head(count)}\n`, ...pieces, piece);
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
