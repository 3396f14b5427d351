import { expect, test } from 'vitest';
import { runAgainstFenicsx } from './agreement.ts';

const [LENGTH, COARSE] = [0.015, 0.04];
/** The nodes of equilateral triangles that cover the plate at the reference's finest size. */
const UNIFORMLY_FINE = 2 / (Math.sqrt(3) * 0.005 ** 2);
const mesh = {
  polygon: {
    outline: { from: [0, 0], to: [1, 1] },
    slits: [{ from: [0, 0.5], to: [0.5, 0.5] }],
    size: COARSE,
  },
  adapt: true,
};

test.runIf(process.env.CI).each(['notched-tension', 'notched-shear'])(
  "from a coarse mesh that adapts, %s has FEniCSx's peak and path",
  async (name) => {
    const options = { threads: 1, set: { mesh, 'model.sharpTips': false, output: { every: 0 } } };
    const { summary, checks } = await runAgainstFenicsx(name, name, options, {
      peak: 0.03,
      path: 2 * LENGTH,
    });
    expect([checks.peak, checks.path]).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
    expect(summary.nodes).toBeLessThanOrEqual(UNIFORMLY_FINE / 4);
    expect(summary.warnings).toEqual([]);
  },
);
