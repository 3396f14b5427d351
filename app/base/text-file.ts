import { constants, isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import type { Warn } from '../../meshes/warn.ts';
import { InputError, withFiles } from './errors.ts';

/** The encoding that a byte-order mark names, or that the zero bytes of the first characters give away. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00..00..)/.test(start)) return 'utf-16be';
  return undefined;
}

/** In Western text, letters beyond ASCII seldom come four in a row, or as a pair that is a letter of UTF-8. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\xc3-\xc5][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]/;

/**
 * Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is taken for Windows-1252,
 * and `onDoubt` is told if it does not look like that.
 */
export async function decodeText(bytes: Buffer, onDoubt?: Warn): Promise<string> {
  const encoding = wideEncoding(bytes) ?? (isUtf8(bytes) ? undefined : 'windows-1252');
  if (encoding === 'windows-1252' && onDoubt) {
    const line =
      bytes
        .toString('latin1')
        .split('\n')
        .findIndex((text) => NOT_WESTERN.test(text)) + 1;
    if (line > 0)
      onDoubt(
        `line ${line} is not UTF-8, and may be garbled when read as Windows-1252. Save the file as UTF-8`,
      );
  }
  const text = encoding
    ? (await import('iconv-lite')).default.decode(bytes, encoding)
    : bytes.toString('utf8');
  return text.replace(/^(\uFEFF|ï»¿)+/, '');
}

/** As `decodeText`, for a reader that works on bytes. UTF-8 passes through, however long. */
export async function toUtf8(path: string, bytes: Buffer): Promise<Buffer> {
  if (!wideEncoding(bytes) && isUtf8(bytes) && bytes[0] < 0x80) return bytes;
  if (bytes.length > constants.MAX_STRING_LENGTH)
    throw new InputError(
      `${path} is too long to convert from its encoding. Save it as UTF-8, with no byte-order mark.`,
    );
  return Buffer.from(await decodeText(bytes));
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function readLimited(path: string, what: string, megabytes: number): Buffer {
  return withFiles(`read the ${what} ${path}`, () => {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      throw new InputError(
        `cannot read the ${what} ${path}: it is a pipe or a device. Save it to a file first.`,
      );
    }
    if (stats.isFile() && stats.size > megabytes * 1e6) {
      const size = (stats.size / 1e6).toFixed(1);
      throw new InputError(
        `${path} has ${size} MB, and the limit for a ${what} is ${megabytes} MB. Is it the right file?`,
      );
    }
    return readFileSync(path);
  });
}

/** `warn` is told if the file's encoding is in doubt. */
export async function readText(path: string, what: string, megabytes: number, warn?: Warn): Promise<string> {
  return decodeText(readLimited(path, what, megabytes), warn && ((doubt) => warn(`${path}: ${doubt}`)));
}
