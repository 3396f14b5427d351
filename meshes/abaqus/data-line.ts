import { MeshFileError } from '../reading/file-error.ts';
import { endOfLine, lineAt, parseReal, parseWhole, quoted, SPACE } from '../reading/text.ts';

/** A file of a deck, in UTF-8. */
export interface DeckFile {
  readonly path: string;
  readonly bytes: Buffer;
}

export interface Span {
  readonly file: DeckFile;
  readonly start: number;
  readonly end: number;
}

const [QUOTE, COMMA] = [34, 44];
const MAX_LABEL = 2 ** 31 - 1;
const LONGEST_TEXT = 1000;

export type Fault = (message: string) => MeshFileError;

export function faultAt(file: DeckFile, offset: number): Fault {
  return (message) => new MeshFileError(message, file.path, lineAt(file.bytes, offset));
}

/** A line that errors can be put down to. */
export abstract class Place {
  /** Makes errors about this line, even once the reading has moved on. */
  abstract fault(): Fault;

  fail(message: string): never {
    throw this.fault()(message);
  }
}

/** Steps through the lines of some spans, and splits each at its commas. */
export class DataLine extends Place {
  /** Of fields, less any blank ones at the end. */
  count = 0;
  endsWithComma = false;
  private readonly bounds: number[] = [];
  private span = 0;
  private start = 0;
  private end = -1;
  private file!: DeckFile;

  constructor(private readonly spans: readonly Span[]) {
    super();
  }

  /** Moves to the next line that is not blank. */
  next(): boolean {
    for (; this.span < this.spans.length; this.span++, this.end = -1) {
      const { file, start, end } = this.spans[this.span];
      for (let at = Math.max(start, this.end); at < end; at++) {
        if (file.bytes[at] <= SPACE) continue;
        this.file = file;
        this.start = at;
        this.end = endOfLine(file.bytes, at);
        this.split();
        return true;
      }
    }
    return false;
  }

  isBlank(field: number): boolean {
    return field >= this.count || this.bounds[2 * field] === this.bounds[2 * field + 1];
  }

  /** Without any quotation marks. */
  text(field: number): string {
    if (this.isBlank(field)) return '';
    const start = this.bounds[2 * field];
    const end = Math.min(this.bounds[2 * field + 1], start + LONGEST_TEXT);
    return this.file.bytes.toString('utf8', start, end).replaceAll('"', '');
  }

  /** The line as it was written. */
  written(): string {
    return this.file.bytes.toString('utf8', this.start, Math.min(this.end, this.start + LONGEST_TEXT));
  }

  /** NaN if the field is not a whole number. */
  wholeOrNaN(field: number): number {
    if (this.isBlank(field)) return NaN;
    const [{ bytes }, start, end] = [this.file, this.bounds[2 * field], this.bounds[2 * field + 1]];
    let value = parseWhole(bytes, start, end);
    if (Number.isNaN(value)) value = parseReal(bytes, start, end); // scripts write 12.0 or 1.2e+01
    return Number.isInteger(value) && Math.abs(value) <= MAX_LABEL ? value : NaN;
  }

  whole(field: number, ifBlank: number = NaN): number {
    const value = this.isBlank(field) ? ifBlank : this.wholeOrNaN(field);
    return Number.isNaN(value) ? this.unexpected(field, 'a whole number') : value;
  }

  /** The number of a node or an element. */
  label(field: number): number {
    const value = this.wholeOrNaN(field);
    return value >= 0 ? value : this.unexpected(field, 'the number of a node or an element');
  }

  /** A blank field is 0, and one that is not a number is NaN. */
  realOrNaN(field: number): number {
    if (this.isBlank(field)) return 0;
    return parseReal(this.file.bytes, this.bounds[2 * field], this.bounds[2 * field + 1]);
  }

  real(field: number): number {
    const value = this.realOrNaN(field);
    return Number.isNaN(value) ? this.unexpected(field, 'a number') : value;
  }

  fault(): Fault {
    return faultAt(this.file, this.start);
  }

  unexpected(field: number, expected: string): never {
    const text = this.text(field);
    let fix = 'Correct the line';
    if (/^<.*>$/.test(text)) fix = '*PARAMETER is not evaluated, so write the value in its place';
    else if (/\d[\s;]+[-+.\d]/.test(text)) fix = 'Put commas between the values';
    this.fail(`expected ${expected}, but found ${text === '' ? 'nothing' : quoted(text)}. ${fix}`);
  }

  private split(): void {
    const { bounds, end } = this;
    const { bytes } = this.file;
    let fields = (this.count = 0);
    for (let first = this.start, at = first, inQuotes = false; at <= end; at++) {
      if (at < end && bytes[at] === QUOTE) inQuotes = !inQuotes;
      if (at < end && (inQuotes || bytes[at] !== COMMA)) continue;
      let last = at;
      while (first < last && bytes[first] <= SPACE) first++;
      while (last > first && bytes[last - 1] <= SPACE) last--;
      bounds[2 * fields] = first;
      bounds[2 * fields++ + 1] = last;
      if (last > first) this.count = fields;
      first = at + 1;
    }
    this.endsWithComma = fields > this.count;
  }
}
