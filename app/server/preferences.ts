// What the app remembers from one launch to the next. Losing it must never stop the work.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import * as z from 'zod';
import { makeFolder } from '../base/make-folder.ts';
import { writeWhole } from '../base/whole-files.ts';

const MAX_RECENT = 8;

const schema = z.object({
  version: z.literal(1).default(1),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  recent: z.array(z.object({ name: z.string(), path: z.string(), opened: z.number() })).default([]),
  /** A case with unsaved changes, kept in case the app ends without warning. */
  draft: z
    .object({
      name: z.string(),
      path: z.string(),
      hasFile: z.boolean(),
      text: z.string(),
      savedText: z.string(),
    })
    .optional(),
});

type Preferences = z.output<typeof schema>;

const file = (): string => join(envPaths('crackfield', { suffix: '' }).config, 'app.json');

export function readPreferences(): Preferences {
  try {
    return schema.parse(JSON.parse(readFileSync(file(), 'utf8')));
  } catch {
    return schema.parse({});
  }
}

/** Another window may have changed the rest since it was read. */
export function changePreferences(changes: Partial<Preferences>): void {
  try {
    makeFolder(dirname(file()));
    writeWhole(file(), JSON.stringify({ ...readPreferences(), ...changes }));
  } catch {
    // With a home folder that is read-only, the app simply forgets.
  }
}

export function rememberOpening(name: string, path: string): void {
  const others = readPreferences().recent.filter((entry) => entry.path !== path);
  changePreferences({ recent: [{ name, path, opened: Date.now() }, ...others].slice(0, MAX_RECENT) });
}
