import { MeshError } from '../mesh.ts';

const SPACE = 32;
const ZERO = 48;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;

/** Reads the words and numbers of a text mesh, and names the line of any fault. */
export class Scanner {
  /** The section being read, for messages. */
  section = '';
  private index = 0;
  private wordStart = 0;

  constructor(private readonly text: string) {}

  atEnd(): boolean {
    while (this.text.charCodeAt(this.index) <= SPACE) this.index++;
    return this.index >= this.text.length;
  }

  word(): string {
    if (this.atEnd()) this.failAtEnd();
    this.wordStart = this.index;
    while (this.text.charCodeAt(this.index) > SPACE) this.index++;
    return this.text.slice(this.wordStart, this.index);
  }

  integer(): number {
    if (this.atEnd()) this.failAtEnd();
    const { text } = this;
    let value = 0;
    let end = this.index;
    for (let digit; (digit = text.charCodeAt(end) - ZERO) >= 0 && digit <= 9; end++)
      value = 10 * value + digit;
    if (text.charCodeAt(end) <= SPACE && Number.isSafeInteger(value)) {
      this.wordStart = this.index;
      this.index = end;
      return value;
    }
    const word = this.word();
    return /^[+-]?\d{1,15}$/.test(word) ? Number(word) : this.unexpected(word, 'a whole number');
  }

  real(): number {
    const word = this.word();
    const value = word.length < 400 && DECIMAL.test(word) ? Number(word) : NaN;
    return Number.isFinite(value) ? value : this.unexpected(word, 'a number');
  }

  /** Calls `read` as often as the next integer says. Nothing is allocated on that count's word. */
  repeat(read: () => void): void {
    for (let left = this.integer(); left > 0; left--) read();
  }

  restOfLine(): string {
    const start = this.index;
    while (this.index < this.text.length && !'\r\n'.includes(this.text[this.index])) this.index++;
    return this.text.slice(start, this.index).trim();
  }

  expect(keyword: string): void {
    const word = this.word();
    if (word.toLowerCase() !== keyword.toLowerCase()) this.unexpected(word, keyword);
  }

  skipPast(keyword: string): void {
    while (this.word().toLowerCase() !== keyword.toLowerCase());
  }

  fail(message: string): never {
    const lineEnds = /\r\n?|\n/g;
    let line = 1;
    while (lineEnds.test(this.text) && lineEnds.lastIndex <= this.wordStart) line++;
    throw new MeshError(message, line);
  }

  private failAtEnd(): never {
    this.fail(`the file ends in the middle of ${this.section}: it is truncated. Save or copy the mesh again`);
  }

  private unexpected(word: string, expected: string): never {
    if (this.atEnd() && !/^\$End(Nodes|Elements)$/i.test(word)) this.failAtEnd();
    const cause = /^[+-]?\d+,\d/.test(word)
      ? 'Numbers need a decimal point, not a comma'
      : 'The section is damaged, or its count is wrong. Save the mesh again';
    this.fail(
      `expected ${expected} in ${this.section}, but found ${JSON.stringify(word.slice(0, 40))}. ${cause}`,
    );
  }
}
