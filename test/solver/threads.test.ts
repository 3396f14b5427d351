import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Vectors } from '../../solver/sparse/vectors.ts';
import { Heap } from '../../solver/threads/heap.ts';
import { openWorkspace, plainDot } from './matrices.ts';

function longVectors(workspace, length = 30_001) {
  const vectors = new Vectors(workspace, length, workspace.sharesFor(length));
  return { vectors, ones: vectors.create().fill(1) };
}

test.each([1, 2, 5])(
  'every share of every job is done once, on %i threads that start, spin and sleep',
  async (threads) => {
    const workspace = openWorkspace(threads);
    const { vectors, ones } = longVectors(workspace);
    const total = vectors.create();
    expect(vectors.shares).toBe(threads);
    for (let burst = 0; burst < 10; burst++) {
      for (let job = 0; job < 200; job++) vectors.combine(1, ones, 1, total);
      await setTimeout(25);
    }
    expect(new Set(total)).toEqual(new Set([2000]));
  },
);

test('a sum repeats bit for bit, whichever thread takes which share', async () => {
  const { vectors } = longVectors(openWorkspace(4));
  const x = vectors.create();
  x.forEach((_, i) => (x[i] = Math.sin(i) * 10 ** (i % 9)));
  const sums = new Set();
  for (let repeat = 0; repeat < 300; repeat++) {
    sums.add(vectors.dot(x, x));
    if (repeat % 30 === 0) await setTimeout(20);
  }
  expect(sums.size).toBe(1);
  expect(vectors.dot(x, x) / plainDot(x, x)).toBeCloseTo(1, 12);
});

test('a failure in one thread ends them all with an error', async () => {
  const workspace = openWorkspace(3);
  const { vectors, ones } = longVectors(workspace);
  await setTimeout(300);
  // Only the last share of this vector runs past the end of the memory.
  const length = 300_000;
  const address = workspace.heap.memory.buffer.byteLength - 8 * (length - 1000);
  expect(() => workspace.kernel('dot')(3, length, address, address)).toThrow(/thread failed.*out of bounds/);
  await workspace.close();
  expect(() => vectors.dot(ones, ones)).toThrow(/thread failed/);
});

test('running threads see memory that grows past 2 GiB', async () => {
  const workspace = openWorkspace(2);
  workspace.sharesFor(10_000);
  await setTimeout(200);
  workspace.heap.f64(2 ** 28);
  const { vectors, ones } = longVectors(workspace);
  const copy = vectors.create();
  expect(copy.byteOffset).toBeGreaterThan(2 ** 31);
  for (let repeat = 0; repeat < 100; repeat++) vectors.copy(ones, copy);
  expect(vectors.dot(copy, ones)).toBe(30_001);
});

test('threads that fault the heap in leave what it holds alone, and still take their shares', async () => {
  const workspace = openWorkspace(3);
  const { vectors, ones } = longVectors(workspace, 2_000_001);
  const total = vectors.create();
  workspace.expect(vectors.length, 64e6);
  for (let burst = 0; burst < 20; burst++) {
    vectors.combine(1, ones, 1, total);
    await setTimeout(15);
  }
  expect(total.every((value) => value === 20)).toBe(true);
});

test('the heap refuses to pass 4 GiB', () => {
  expect(() => new Heap().f64(2 ** 29)).toThrow(expect.objectContaining({ failure: 'out of memory' }));
});

test('temporary arrays are freed, and come back as zeros', async () => {
  const heap = new Heap();
  const { byteOffset } = await heap.temporarily(() => heap.f64(3).fill(5));
  const again = heap.f64(3);
  expect([again.byteOffset, ...again]).toEqual([byteOffset, 0, 0, 0]);
});

test('a kernel refuses the wrong number of arguments', () => {
  expect(() => openWorkspace().kernel('dot')(1, 0)).toThrow(/takes 3 arguments/);
});
