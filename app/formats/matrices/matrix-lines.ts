import { endOfLine, lineAt, parseReal, SPACE } from '../../../meshes/reading/text.ts';
import { InputError } from '../../base/errors.ts';
import { quote } from '../../base/suggest.ts';

const COMMENT = '%'.charCodeAt(0);
const MOST_WORDS = 8;

/** The lines of a Matrix Market file as words, and errors that name the line last read. */
export class MatrixLines {
  /** How many words that line has. */
  count = 0;
  private start = 0;
  private end = -1;
  /** Where each word begins and ends. */
  private readonly bounds = new Int32Array(2 * MOST_WORDS);

  constructor(
    private readonly name: string,
    private readonly bytes: Buffer,
  ) {}

  /** Moves to the next line that has words, other than in a comment if `skipsComments`. Returns whether there is one. */
  next(skipsComments: boolean = true): boolean {
    const { bytes, bounds } = this;
    const isInWord = (at: number): boolean => bytes[at] > SPACE && !(skipsComments && bytes[at] === COMMENT);
    for (this.count = 0; this.count === 0 && this.end + 1 < bytes.length;) {
      this.start = this.end + 1;
      this.end = endOfLine(bytes, this.start);
      for (let at = this.start; this.count < MOST_WORDS; this.count++) {
        while (at < this.end && bytes[at] <= SPACE) at++;
        if (!isInWord(at)) break;
        bounds[2 * this.count] = at;
        while (isInWord(at)) at++;
        bounds[2 * this.count + 1] = at;
      }
    }
    return this.count > 0;
  }

  get text(): string {
    return Array.from({ length: this.count }, (_, index) => this.word(index)).join(' ');
  }

  real(index: number): number {
    const value = this.number(index);
    if (!Number.isNaN(value)) return value;
    const word = this.word(index);
    const fix = word.includes(',') ? 'Use a decimal point, and no commas' : 'Write it as 12, -0.5 or 1.2e-3';
    throw this.error(`${quote(word)} is not a finite number. ${fix}`);
  }

  whole(index: number, what: string, least: number, most: number, fix: string): number {
    const value = this.number(index);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.error(
      `the ${what} is ${quote(this.word(index))}, and must be a whole number from ${least} to ${most}. ${fix}`,
    );
  }

  error(message: string): InputError {
    return new InputError(`${this.name}:${lineAt(this.bytes, this.start)}: ${message}.`);
  }

  private word(index: number): string {
    return this.bytes.toString('utf8', this.bounds[2 * index], this.bounds[2 * index + 1]);
  }

  private number(index: number): number {
    return parseReal(this.bytes, this.bounds[2 * index], this.bounds[2 * index + 1]);
  }
}
