import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, run } from '../../app/index.ts';
import { crackfield, scratchFolder } from '../cases.ts';

test.each(['notched-tension', 'notched-shear', 'three-point-bending', 'twisting-crack'])(
  '%s passes its check with no warning',
  async (name) => {
    expect((await check(name, { threads: 1 })).warnings).toEqual([]);
  },
);

test.for(['three-point-bending', 'twisting-crack'])(
  '%s cracks with no warning',
  { timeout: 300_000 },
  async (name, { skip }) => {
    skip(!process.env.CI, 'slow: set CI=1 to run it');
    const out = scratchFolder();
    expect(await run(name, { out })).toMatchObject({ status: 'completed', warnings: [] });
    expect(readdirSync(out).filter((file) => file.startsWith('crack.'))).toHaveLength(1);
  },
);

test('init copies an example with its mesh, and a run begins with what the numbers imply', () => {
  const folder = scratchFolder();
  expect(crackfield(['init', 'three-point-bending', 'beam'], folder).status).toBe(0);
  expect(readdirSync(join(folder, 'beam')).map((file) => file.split('.')[1])).toEqual(['geo', 'msh', 'yaml']);
  const { status, stderr } = crackfield(['run', 'beam/three-point-bending.yaml', '--steps', '1'], folder);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/strength +2.4 N\/mm²[^]*effective Gc.*h\/ℓ[^]*onset.*punch.force_y/),
  ]);
});
