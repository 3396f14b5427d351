// A file is written under another name and then renamed, so that a reader never meets half of one.
import { closeSync, fstatSync, fsyncSync, openSync, rmSync, writeFileSync, writev } from 'node:fs';
import { sum } from 'd3-array';
import { renameWhenFree } from './busy-files.ts';

export const PARTIAL = '.partial';

export type Content = string | Uint8Array;

const begin = (path: string): number => openSync(path + PARTIAL, 'w');

function complete(path: string, file: number, parts: Content[], durably: boolean): void {
  try {
    for (const part of parts) writeFileSync(file, part);
    if (durably) fsyncSync(file);
  } catch (error) {
    rmSync(path + PARTIAL, { force: true });
    throw error;
  } finally {
    closeSync(file);
  }
  renameWhenFree(path + PARTIAL, path);
}

export function writeWhole(path: string, ...parts: Content[]): void {
  complete(path, begin(path), parts, false);
}

/** Waits until the disk has it, so that it survives a power cut. */
export function writeDurably(path: string, ...parts: Content[]): void {
  complete(path, begin(path), parts, true);
}

/** Another thread writes the parts, which must not change until this settles. */
export async function writeInBackground(path: string, parts: Uint8Array[], durably: boolean): Promise<void> {
  const file = begin(path);
  await new Promise((ended) => writev(file, parts, ended));
  if (fstatSync(file).size === sum(parts, ({ length }) => length)) return complete(path, file, [], durably);
  closeSync(file);
  throw new Error(`${path} could not be written whole`);
}
