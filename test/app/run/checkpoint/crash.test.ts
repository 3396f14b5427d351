import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CLI, scratchFolder, writeCase } from '../../../cases.ts';
import { ADAPTING, CRACKED_PLATE, expectReadable, expectSameResults, textOf } from './cases.ts';

const [KILLS, FULL_DISKS] = process.env.CI ? [50, 25] : [4, 3];
const PATIENCE = 600_000;

function command(set) {
  const file = writeCase(CRACKED_PLATE);
  const settings = Object.entries(set).flatMap(([path, value]) => [
    '--set',
    `${path}=${JSON.stringify(value)}`,
  ]);
  return (out) => [CLI, 'run', file, '--out', out, '--threads', '1', '--quiet', '--resume', ...settings];
}

function finish(args) {
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
}

function expectFullDisk(args, room) {
  const preload = ['--require', resolve('test/app/run/checkpoint/small-disk.cjs')];
  const env = { ...process.env, ROOM: String(Math.floor(room)) };
  const { status, stderr } = spawnSync(process.execPath, [...preload, ...args], { env, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/the disk is full.*--resume/)]);
}

const fractions = (count) =>
  fc.sample(fc.noBias(fc.integer({ min: 0, max: 1e6 })), count).map((part) => part / 1e6);

test(
  `killed at ${KILLS} seeded moments and resumed, a run on a mesh that adapts repeats the unbroken one`,
  async () => {
    const into = command({ ...ADAPTING, 'time.0.step': 0.0002 });
    const whole = scratchFolder();
    const started = performance.now();
    finish(into(whole));
    const duration = performance.now() - started;

    let [out, kills] = [scratchFolder(), 0];
    for (const part of fractions(20 * KILLS)) {
      const child = spawn(process.execPath, into(out), { stdio: 'ignore' });
      const timer = setTimeout(() => child.kill('SIGKILL'), 0.7 * part * duration);
      const [status, signal] = await once(child, 'exit');
      clearTimeout(timer);
      expectReadable(out);
      if (signal && ++kills === KILLS) break;
      if (signal) continue;
      expect(status).toBe(0);
      expectSameResults(out, whole);
      out = scratchFolder();
    }
    expect(kills).toBe(KILLS);
    finish(into(out));
    expectSameResults(out, whole);
  },
  PATIENCE,
);

test.each([
  ['its fields', {}],
  ['its tables', { 'output.every': 0, 'time.0.step': 0.0002, 'mesh.rectangle.divisions': [4, 4] }],
])(
  'a run that fills the disk with %s says so, and resumes to the unbroken one',
  (_, set) => {
    const into = command(set);
    const whole = scratchFolder();
    finish(into(whole));
    const written = readdirSync(whole, { recursive: true }).filter((name) => /\.(vtu|csv)$/.test(name));
    const bytes = written.reduce((sum, name) => sum + statSync(join(whole, name)).size, 0);
    const out = join(scratchFolder(), 'results');
    for (const part of [0, ...fractions(FULL_DISKS - 1).toSorted()]) {
      expectFullDisk(into(out), (part * bytes) / 4);
      if (existsSync(out)) expectReadable(out);
    }
    finish(into(out));
    expectSameResults(out, whole);
  },
  PATIENCE,
);

test('a last checkpoint that does not fit leaves the one before, and the run unfinished', () => {
  const [into, out] = [command({ 'parameters.end': 0.001, 'output.every': 0 }), scratchFolder()];
  expectFullDisk(into(out), 10_000);
  expect(readdirSync(out).filter((name) => name.includes('checkpoint'))).toEqual(['checkpoint.bin']);
  expect(JSON.parse(textOf(out, 'summary.json')).status).toBe('interrupted');
  finish(into(out));
});
