import { existsSync, readFileSync } from 'node:fs';
import { sort } from 'd3-array';
import { RELEASE } from '../base/release.ts';
import { CaseDocument } from '../case/case-document.ts';
import { exampleNames, examplePath } from '../case/examples.ts';
import type { Case } from '../case/schema.ts';
import { pageFiles } from './assets.ts';
import { readPreferences } from './preferences.ts';
import type { Home } from './protocol/app-state.ts';

/** Ends the name of an example that is another on a finer mesh, as in block-51. */
export const FINENESS = /-(\d+)$/;

/** Real specimens, which have units, come first. Finer versions come last, and have the coarse one's picture. */
export function describeExamples(): Home['examples'] {
  const files = pageFiles();
  const examples = exampleNames().map((name) => {
    const text = readFileSync(examplePath(name)!, 'utf8');
    const { title = name, model, units } = new CaseDocument(name, text).data() as Partial<Case>;
    const kind = model?.kinematics === '3d' ? '3D' : '2D';
    const picture = `${name.replace(FINENESS, '')}.webp`;
    return { name, title, kind, picture: files.includes(picture) ? picture : undefined, units } as const;
  });
  return sort(
    examples,
    ({ name }) => Number(FINENESS.exec(name)?.[1] ?? 0),
    ({ units }) => !units,
  );
}

export function describeHome(examples: Home['examples'], native: boolean): Home {
  const { theme, recent, draft } = readPreferences();
  const present = recent.filter(({ path }) => existsSync(path));
  return { release: RELEASE, native, theme, examples, recent: present, draft: draft?.name };
}
