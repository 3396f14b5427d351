import { expect, test } from 'vitest';
import { check, InputError } from '../../app/index.ts';
import { PLATE, writeCase } from '../cases.ts';

test.each(['ic0', 'cholesky'])(
  'with %s, check proves a sound model definite, and names a node of one that is cut through',
  async (method) => {
    const clamped = {
      ...PLATE,
      boundaries: [{ group: 'left', displacement: { x: 0, y: 0 } }],
      solver: { displacement: method },
    };
    expect((await check(writeCase(clamped))).provedDefinite).toEqual({ displacement: true, damage: true });
    const cut = {
      ...clamped,
      model: { ...PLATE.model, residualStiffness: 1e-30 },
      initialDamage: '0.5 <= x <= 0.75',
    };
    const checking = check(writeCase(cut));
    await expect(checking).rejects.toThrow(InputError);
    await expect(checking).rejects.toThrow(
      /pivot .* at the node \((0.75|1|1.25|1.5|1.75|2), [\d.]+\), along [xy]/,
    );
  },
);

test('a large 3D model is not put to the exact test', async () => {
  const report = await check('block', { set: { 'mesh.box.divisions': [32, 32, 32] } });
  expect(report.provedDefinite).toEqual({ displacement: false, damage: true });
});
