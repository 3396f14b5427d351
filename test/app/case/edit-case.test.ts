import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CaseDocument } from '../../../app/case/case-document.ts';
import { editCase, NewName } from '../../../app/case/edit-case.ts';

const TEXT = `# A plate.
title: Plate   # as drawn
parameters:
  width: 0.10       # of the blur
  rate: 10          # of each grip

# What it is made of.
materials:
  - { E: 2.1e5, nu: 0.3, Gc: 2.7 }   # steel
  # - { E: 70000 }
boundaries:
  - { group: top, displacement: { y: t } }
# The end.
`;
const comments = (text) => text.match(/#.*/g);

test('a new value replaces just the old one', () => {
  expect(editCase(TEXT, [[['materials', 0, 'Gc'], 3]])).toBe(TEXT.replace('2.7', '3'));
  expect(editCase(TEXT, [[['parameters', 'rate'], 'min(2, 3)']])).toBe(
    TEXT.replace('rate: 10', 'rate: min(2, 3)'),
  );
  expect(editCase(TEXT, [[['boundaries', 0, 'displacement', 'y'], 'min(t, 1)']])).toContain(
    '{ y: "min(t, 1)" }',
  );
});

test('a new section takes its usual place, and the others keep their layout', () => {
  const points = [
    [0, 1],
    [2, 1],
  ];
  const edited = editCase(TEXT, [[['cracks', 0], { points }]]);
  expect(edited.replace('cracks:\n  - { points: [[0, 1], [2, 1]] }\n', '')).toBe(TEXT);
  expect(Object.keys(parse(edited)).slice(2)).toEqual(['materials', 'cracks', 'boundaries']);
  expect(editCase(edited, [[['cracks', 0], undefined]])).toBe(TEXT);
});

test('an edit changes one place, even if an anchor shares it', () => {
  const edited = editCase('materials:\n  - &steel { E: 1 }\n  - *steel\n', [[['materials', 0, 'E'], 2]]);
  expect(parse(edited).materials).toEqual([{ E: 2 }, { E: 1 }]);
});

test('a key is removed or renamed in place', () => {
  expect(editCase(TEXT, [[['materials', 0, 'nu'], undefined]])).not.toContain('nu');
  const renamed = editCase(TEXT, [[['parameters', 'width'], new NewName('blur')]]);
  expect(Object.keys(parse(renamed).parameters)).toEqual(['blur', 'rate']);
  expect(comments(renamed)).toEqual(comments(TEXT));
});

test('a method keeps its name when it is given an option', () => {
  const edited = editCase('solver: { damage: ic0 }', [[['solver', 'damage', 'ordering'], 'natural']]);
  expect(parse(edited).solver.damage).toEqual({ method: 'ic0', ordering: 'natural' });
});

test('JSON stays JSON', () => {
  expect(JSON.parse(editCase('{"model": {"length": 1}}', [[['stop', 'forceFraction'], 0.1]]))).toEqual({
    model: { length: 1 },
    stop: { forceFraction: 0.1 },
  });
});

test('any value reads back as it was set, and no comment is lost or doubled', () => {
  const paths = [
    ['title'],
    ['parameters', 'rate'],
    ['parameters', 'new'],
    ['materials', 0, 'strength'],
    ['materials', 1],
    ['boundaries', 0, 'force', 'x'],
    ['boundaries', 1],
    ['groups', 'a: b'],
  ];
  const word = fc.string().filter((text) => !text.includes('#'));
  const value = fc.oneof(word, fc.integer(), fc.boolean(), fc.array(fc.integer()), fc.record({ a: word }));
  fc.assert(
    fc.property(fc.constantFrom(...paths), value, (path, given) => {
      const edited = editCase(TEXT, [[path, given]]);
      expect(path.reduce((data, key) => data[key], parse(edited))).toEqual(given);
      expect(comments(edited)).toEqual(comments(TEXT));
    }),
  );
});

test("a result folder's case keeps mesh.adapt beside its copy of the mesh", () => {
  const text = readFileSync('examples/notched-tension.yaml', 'utf8');
  const document = new CaseDocument('case', editCase(text, [[['mesh', 'adapt'], true]]));
  expect(parse(document.text('mesh.msh')).mesh).toEqual({ file: 'mesh.msh', adapt: true });
});
