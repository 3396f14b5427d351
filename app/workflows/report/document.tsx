import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { VNode } from 'preact';
import { render } from 'preact-render-to-string';
import { packagedPath, RELEASE } from '../../base/release.ts';
import { Notice } from './blocks.tsx';

const asset = (name: string): string => readFileSync(packagedPath('dist', 'report', name), 'utf8');

/** The whole file. Its policy lets it load nothing, and run no script but its own. `gaps` are what could not be read. */
export function htmlDocument(title: string, page: VNode, gaps: string[]): string {
  const script = asset('page.js');
  const policy = [
    "default-src 'none'",
    'img-src data:',
    'font-src data:',
    "style-src 'unsafe-inline'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  ];
  return `<!doctype html>\n${render(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="generator" content={`crackfield ${RELEASE}`} />
        <meta http-equiv="Content-Security-Policy" content={policy.join('; ')} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href="data:," />
        <style dangerouslySetInnerHTML={{ __html: asset('page.css') }} />
      </head>
      <body>
        <main>
          {page}
          <Notice tone="warning" title="Left out of this report" lines={gaps} />
          <footer>Report written on {new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}.</footer>
        </main>
        <div id="tip" hidden />
        <script dangerouslySetInnerHTML={{ __html: script }} />
      </body>
    </html>,
  )}\n`;
}
