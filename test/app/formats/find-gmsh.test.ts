// Folders on this system stand in for those of Windows.
import { chmodSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test, vi } from 'vitest';
import { findGmsh } from '../../../app/formats/meshes/find-gmsh.ts';
import { writeFiles } from '../../meshes/mesh-files.ts';

const HOMEBREW = '/opt/homebrew/bin/gmsh';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const real = (path) => (path === HOMEBREW ? process.execPath : path);
  return {
    ...fs,
    accessSync: (path, mode) => fs.accessSync(real(path), mode),
    statSync: (path, options) => fs.statSync(real(path), options),
  };
});

function onWindows(files, folders, named?) {
  const root = writeFiles(Object.fromEntries(files.map((file) => [file, ''])));
  for (const file of files) chmodSync(join(root, file), 0o755);
  const PATH = folders.map((folder) => `"${join(root, folder)}"`).join(';');
  const env = { PATH, CRACKFIELD_GMSH: named && join(root, named) };
  return findGmsh({ env, platform: 'win32' }).map((path) => relative(root, path));
}

const PIP = ['Scripts/gmsh.bat', 'Scripts/gmsh'];

test.each([
  ['a virtual environment', 'Scripts/python.exe'],
  ['a Python for the whole system', 'python.exe'],
  ["a user's own packages", 'elsewhere/python.exe'],
])("pip's gmsh.bat in %s gives way to Python and its script", (_, python) => {
  expect(onWindows([...PIP, python], ['Scripts', 'elsewhere'])).toEqual([python, 'Scripts/gmsh']);
  expect(onWindows([...PIP, python], ['elsewhere'], PIP[0])).toEqual([python, 'Scripts/gmsh']);
});

test('any other batch file is passed over for gmsh.exe, or refused', () => {
  expect(onWindows(['a/gmsh.cmd', 'b/gmsh.exe'], ['a', 'b'])).toEqual(['b/gmsh.exe']);
  expect(() => onWindows(['a/gmsh.cmd'], ['a'])).toThrow('Name gmsh.exe in CRACKFIELD_GMSH');
});

test("on a Mac, Homebrew's Gmsh is found though it is not on the PATH", () => {
  const env = { PATH: writeFiles({}) };
  expect(findGmsh({ env, platform: 'darwin' })).toEqual([HOMEBREW]);
  expect(findGmsh({ env, platform: 'linux' })).toEqual(['gmsh']);
});
