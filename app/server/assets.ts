// The page's own files. Nothing else is ever served by path.
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { packagedPath } from '../base/release.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
};

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
    "font-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export const pageFiles = (): string[] => readdirSync(packagedPath('dist/app/page'));

export function refuse(response: ServerResponse, status: number, why: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(why);
}

export async function serveAsset(path: string, token: string, response: ServerResponse): Promise<void> {
  const name = path === '/' ? 'index.html' : path.slice(1);
  const isSchema = name === 'case.schema.json';
  if (!isSchema && !pageFiles().includes(name)) return refuse(response, 404, 'There is no such page.');
  const bytes = await readFile(packagedPath(isSchema ? 'dist' : 'dist/app/page', name));
  response.writeHead(200, { ...HEADERS, 'Content-Type': TYPES[extname(name)] });
  response.end(name === 'index.html' ? bytes.toString().replaceAll('TOKEN', token) : bytes);
}
