// Cases in scratch folders, and their results.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { inflateSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { run } from '../app/index.ts';

export const CLI = resolve('dist/cli.cjs');

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'crackfield-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A 2 × 1 plate on rollers, stretched along x. It is too tough to take damage. */
export const PLATE = {
  mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [8, 4] } },
  model: { kinematics: 'plane-strain', length: 1, residualStiffness: 0 },
  materials: [{ E: 200, nu: 0.25, Gc: 1e15 }],
  boundaries: [
    { group: 'left', displacement: { x: 0 } },
    { group: 'bottom', displacement: { y: 0 } },
    { group: 'right', displacement: { x: '0.01*t' } },
  ],
  time: [{ to: 1, step: 1 }],
};

/** Writes a case, given as an object, text or bytes, beside any other files. Returns its path. */
export function writeCase(content, files = {}) {
  const folder = scratchFolder();
  const isRaw = typeof content === 'string' || content instanceof Uint8Array;
  for (const [name, data] of Object.entries({
    'study.yaml': isRaw ? content : stringify(content),
    ...files,
  })) {
    writeFileSync(join(folder, name), data);
  }
  return join(folder, 'study.yaml');
}

export function readTable(path) {
  return parse(readFileSync(path), {
    columns: true,
    cast: (value, { header }) => (header ? value : Number(value || NaN)),
  });
}

export function fieldFiles(folder) {
  return [...readFileSync(join(folder, 'fields.pvd'), 'utf8').matchAll(/file="([^"]+)"/g)].map(
    ([, file]) => file,
  );
}

/** The arrays of the last .vtu file in a result folder, by name. */
export function readFields(folder) {
  const bytes = readFileSync(join(folder, fieldFiles(folder).at(-1)));
  const start = bytes.indexOf('_', bytes.indexOf('<AppendedData')) + 1;
  const types = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
  const declared = bytes.toString('utf8', 0, start).matchAll(/type="(\w+)" Name="(\w+)".*offset="(\d+)"/g);
  return Object.fromEntries(
    [...declared].map(([, type, name, offset]) => {
      const at = start + Number(offset);
      const data = inflateSync(bytes.subarray(at + 16, at + 16 + bytes.readUInt32LE(at + 12)));
      return [name, new types[type](new Uint8Array(data).buffer)];
    }),
  );
}

/** Runs a case through the library, and reads its results back from the folder. */
export async function simulate(content, options = {}, files = {}) {
  const out = scratchFolder();
  const summary = await run(writeCase(content, files), { out, threads: 1, ...options });
  const history = readTable(join(out, 'history.csv'));
  const fields = readFields(out);
  const nodes = Array.from(fields.damage, (damage, node) => {
    const [x, y, z] = fields.points.subarray(3 * node, 3 * node + 3);
    const u = [...fields.displacement.subarray(3 * node, 3 * node + 3)];
    return { x, y, z, damage, u, stress: [...fields.stress.subarray(6 * node, 6 * node + 6)] };
  });
  return { out, summary, history, last: history.at(-1), nodes };
}

export function crackfield(args, cwd = scratchFolder()) {
  return spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
}

/** A Gmsh 2.2 file. Each element is [type, physical tag, ...node tags], and nodes count from 1. */
export function gmshText(points, elements, names = []) {
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  return (
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n' +
    section('PhysicalNames', names) +
    section(
      'Nodes',
      points.map(([x, y, z = 0], index) => `${index + 1} ${x} ${y} ${z}`),
    ) +
    section(
      'Elements',
      elements.map(([type, tag, ...nodes], index) => `${index + 1} ${type} 2 ${tag} 1 ${nodes.join(' ')}`),
    )
  );
}
