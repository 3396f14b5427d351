import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { InputError, withFiles } from '../errors.ts';

/** The encoding that a byte-order mark names, or that the zero bytes of the first characters give away. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00..00..)/.test(start)) return 'utf-16be';
  return undefined;
}

/** Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is Windows-1252. */
export async function decodeText(bytes: Buffer): Promise<string> {
  const encoding = wideEncoding(bytes) ?? (isUtf8(bytes) ? undefined : 'windows-1252');
  const text = encoding
    ? (await import('iconv-lite')).default.decode(bytes, encoding)
    : bytes.toString('utf8');
  return text.replace(/^(\uFEFF|ï»¿)+/, '');
}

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
