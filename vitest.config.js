import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** `vi.mock` needs a fresh process, and Vitest's own loader. */
const WITH_MOCKS = ['test/app/formats/find-gmsh.test.ts', 'test/app/workflows/sweep/full-queue.test.ts'];
const ROOT = import.meta.dirname.replaceAll('\\', '/').replace(/[^\w/]/g, '\\$&');
/** Node loads these itself, once in each process. */
const NATIVE = new RegExp(`${ROOT}/(app/|bench/|fem/|meshes/|solver/|test/load-source)`);

/** The reference cases are short files that run long. Started last, they would leave the other cores idle. */
class ReferencesFirst extends BaseSequencer {
  async sort(files) {
    const isReference = ({ moduleId }) => Number(moduleId.includes('/test/reference/'));
    return (await super.sort(files)).sort((a, b) => isReference(b) - isReference(a));
  }
}

const COMMON = { testTimeout: 120_000, setupFiles: ['test/seed.ts'] };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    sequence: { sequencer: ReferencesFirst },
    projects: [
      { test: { ...COMMON, name: 'mocked', include: WITH_MOCKS } },
      {
        test: {
          ...COMMON,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: WITH_MOCKS,
          // The files share their processes, so that the source is loaded and optimised only once in each.
          isolate: false,
          // As in app/cli/launcher.ts, deep inlining costs more than it saves. A larger young heap is collected less often.
          execArgv: ['--max-inlined-bytecode-size-cumulative=100', '--max-semi-space-size=64'],
          restoreMocks: true,
          unstubEnvs: true,
          setupFiles: ['test/load-source.js', ...COMMON.setupFiles],
          server: { deps: { external: [NATIVE] } },
        },
      },
    ],
  },
});
