import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settingsOf } from '../../../../app/case/memory-limit.ts';
import { run } from '../../../../app/index.ts';
import { Study } from '../../../../app/run/study.ts';
import { expectedMemory } from '../../../../app/workflows/sweep/expected-memory.ts';
import { divideMachine } from '../../../../app/workflows/sweep/local-engine.ts';
import { shareOut } from '../../../../app/workflows/sweep/share-out.ts';
import { estimateMemory } from '../../../../fem/problems/memory-estimate.ts';
import { scratchFolder, writeCase } from '../../../cases.ts';
import { ADAPTING, CRACKED_PLATE } from '../../run/checkpoint/cases.ts';

test('work stays within the cores and the memory, and all of it is done once', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 12 })),
      fc.integer({ min: 1, max: 4 }),
      async (sizes, jobs) => {
        const running = new Set<number>();
        const started: number[] = [];
        await shareOut(
          [...sizes.keys()],
          { jobs, bytes: 10 },
          (item) => sizes[item],
          undefined,
          async (item) => {
            started.push(item);
            running.add(item);
            expect(running.size).toBeLessThanOrEqual(jobs);
            if (running.size > 1)
              expect([...running].reduce((sum, each) => sum + sizes[each], 0)).toBeLessThanOrEqual(10);
            await setImmediate();
            running.delete(item);
          },
        );
        expect([started, running.size]).toEqual([[...sizes.keys()], 0]);
      },
    ),
  );
});

test('an error stops the work beside it, and starts no more', async () => {
  const stopped: number[] = [];
  const work = async (item, signal) => {
    if (item === 1) throw new Error('no room');
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    stopped.push(item);
  };
  await expect(shareOut([0, 1, 2], { jobs: 2, bytes: 1 }, () => 0, undefined, work)).rejects.toThrow(
    'no room',
  );
  expect(stopped).toEqual([0]);
});

test.each([
  ['many small runs take a core each', 100, 1, {}, [8, 1]],
  ['few runs share the spare cores', 2, 1, {}, [2, 4]],
  ['so do runs that fill the memory', 100, 8, {}, [2, 4]],
  ['threads leave room for fewer runs', 100, 1, { threads: 4 }, [2, 4]],
  ['a run on its own chooses for itself', 100, 1, { jobs: 1 }, [1, undefined]],
])('on 8 cores, %s', (_, count, memory, resources, expected) => {
  const { jobs, threads } = divideMachine(Array(count).fill({ memory }), resources, 8, 16);
  expect([jobs, threads]).toEqual(expected);
});

test('a run on a mesh that adapts is given the memory of its last mesh', async () => {
  const file = writeCase(CRACKED_PLATE);
  const { nodes, cells } = await run(file, { set: ADAPTING, out: scratchFolder(), threads: 1 });
  await Study.with(file, Object.entries(ADAPTING), { threads: 1 }, async (study) => {
    const { values } = study.loaded;
    const needed = estimateMemory({ nodes, cells }, settingsOf(values)).total;
    const start = study.source.memory.total;
    const allowance = (expectedMemory(study) - start) / (needed - start);
    expect(allowance).toBeGreaterThan(0.8);
    expect(allowance).toBeLessThan(2);
  });
});
