import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { timePoints } from '../../../app/case/time-points.ts';
import { check, InputError } from '../../../app/index.ts';
import { gmshText, PLATE, simulate, writeCase } from '../../cases.ts';

const TEXT = `title: Prüfkörper – 5 €
mesh:
  rectangle: { from: [0, 0], to: [2, 1], divisions: [4, 2] }
model:
  kinematics: plane-strain
  length: 1
materials:
  - { E: 200, nu: 0.25, Gc: 1 }
boundaries:
  - { group: left, displacement: { x: 0, y: 0 } }
  - { group: right, displacement: { x: t } }
time:
  - { to: 1, step: 0.5 }
`;
const checked = (content, set = {}, files = {}) => check(writeCase(content, files), { threads: 1, set });

test.each([
  ['utf-8', true],
  ['utf-8', false],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', true],
  ['utf-16be', false],
  ['utf-32le', true],
  ['windows-1252', false],
])('a case in %s, BOM %s, with CRLF reads as a clean one', async (encoding, addBOM) => {
  // prettier-ignore
  const report = await checked(iconv.encode(TEXT.replaceAll('\n', '\r\n'), encoding, { addBOM }));
  expect(report).toEqual(await checked(TEXT));
  expect(report.title).toBe('Prüfkörper – 5 €');
});

test.each([
  ['CR line ends', TEXT.replaceAll('\n', '\r')],
  [
    'names in another letter case',
    `${TEXT.replace('plane-strain', 'Plane-Strain')}solver: { damage: IC0 }\n`,
  ],
  ['its version in quotes', `${TEXT}version: "1"\n`],
  ['empty sections', `${TEXT}solver:\ngroups:\n`],
  ['a YAML 1.1 directive, under which y would mean true', `%YAML 1.1\n---\n${TEXT}`],
  ['a count that rounding has missed', TEXT.replace('[4, 2]', '[1.2/0.3/0.1/10, (0.3 - 0.1)/0.1]')],
  ['numbers from parameters', `${TEXT.replace('[4, 2]', '[2*n, n]')}parameters: { half: 1, n: 2*half }\n`],
])('a case with %s reads as a clean one', async (_, text) => {
  expect(await checked(text)).toEqual(await checked(TEXT));
});

test('text in another code page is not garbled in silence', async () => {
  const { warnings } = await checked(iconv.encode(TEXT.replace(/title.*/, 'title: Трещина'), 'windows-1251'));
  expect(warnings).toContainEqual(expect.stringMatching(/line 1 is not UTF-8/));
});

test('JSON is a case too, and a UTF-16 mesh is found in any letter case, and keeps its names', async () => {
  const mesh = gmshText(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    [
      [1, 1, 1, 2],
      [2, 0, 1, 2, 3],
    ],
    ['1 1 "Fuß"'],
  );
  const content = {
    ...PLATE,
    mesh: { file: 'A.MSH' },
    boundaries: [{ group: 'Fuß', displacement: { x: 0, y: 0 } }],
  };
  const report = await checked(
    JSON.stringify(content, null, '\t'),
    {},
    { 'a.msh': iconv.encode(mesh, 'utf-16') },
  );
  expect(report.groups).toEqual({ Fuß: { nodes: 2, cells: 0 } });
});

test.each([
  ['length:', 'lenght:', /study.yaml:6: model.lenght: unknown key "lenght". Did you mean "length"\?/],
  ['Gc:', 'gc:', /:8: materials.0.gc: .*Did you mean "Gc"/],
  ['  kinematics: plane-strain\n', '', /:4: model.kinematics: this is required. Give one of: anti-plane/],
  ['plane-strain', '3d', /:5: model.kinematics: 3d does not fit the mesh, which is 2D/],
  ['plane-strain', 'anti-plane', /:10: boundaries.0.displacement.x: anti-plane has no component x. Use z/],
  ['group: right', 'group: rihgt', /:11: boundaries.1.group: unknown group "rihgt". Did you mean "right"/],
  ['{ E', '{ group: top, E', /:8: .*"top" holds no cells/],
  ['nu: 0.25', 'nu: 0,25', /:8: .*comma inside \{ \}.*decimal point/],
  ['length: 1', 'length: 0,5', /:6: model.length: "0,5" is not a number.*decimal point/],
  ['length: 1', 'length: x', /:6: .*cannot depend on x/],
  ['x: t', 'x: min(t, 1)', /:11: .*put quotes around an expression that has a comma/],
  ['x: t', 'x: sqrt(0.7 - t)', /:11: .*not a number when t = 1/],
  ['x: t', 'x: 1/y', /:11: .*infinite at \(2, 0, 0\)/],
  ['x: t', 'x: true', /:11: .*true is not a number or an expression/],
  [', displacement: { x: t }', '', /:11: boundaries.1: this entry does nothing/],
  ['[4, 2]', '[4, 2.5]', /:3: .*Give a whole number/],
  ['[4, 2]', '[4, 2, 1]', /:3: .*too long. Give 2/],
  ['[4, 2]', '[9000, 9000]', /:2: mesh: the model is too big: its 81,018,001 nodes need about/],
  ['to: [2, 1]', 'to: [2, 0]', /:3: .*no extent/],
  ['step: 0.5', 'step: 1e-9', /:13: time.0.step: .*the limit is 1,000,000/],
  ['0.5 }', '0.5 }\n  - { to: 1, step: 1 }', /:14: time.1.to: this span ends at 1, but begins at 1/],
  ['  length', '\tlength', /:6: .*tab/],
  ['  length: 1', '  length: 1\n  length: 2', /:7: the key "length" is given twice/],
  ['title', 'version: 3\ntitle', /:1: version: this release reads versions 1 and 2, not 3/],
  ['title', 'parameters: { t: 1 }\ntitle', /:1: parameters.t: a parameter cannot have this name/],
  ['title', 'groups: { top: y > 0 }\ntitle', /:1: groups.top: the mesh already has/],
  ['title', `groups: ${'['.repeat(100_000)}\ntitle`, /nest over 20 deep|not valid YAML/],
  ['title', 'groups: &a { b: *a }\ntitle', /:1: the alias \*a is inside its own anchor/],
  ['title', `#${' '.repeat(1e6)}\ntitle`, /the limit for a case file is 1 MB/],
  ['title', 'groups: { 1: x > 1, 1: x < 1 }\ntitle', /:1: the key 1 is given twice/],
  ['x: t', 'x: *t', /:11: the alias \*t has no anchor/],
  ['x: t', 'x: 0.1t', /:11: .*Write \* between factors/],
  ['x: t', 'x: t ≥ 1', /:11: .*as on the keyboard/],
  ['{ x: t }', '0', /:11: .*0 does not fit here.* keys from: x, y, z/],
  ['  length', '\u00a0\u00a0length', /:6: .*no-break space/],
  ['length: 1', 'length:\u00a01', /:6: .*no-break space/],
  ['title', '```yaml\ntitle', /:1: .*Markdown fence/],
  [/rectangle.*/, 'file: "C:\\Users\\a.msh"', /:3: .*Use single quotes/],
  [/rectangle.*/, 'file: none.msh', /:3: mesh.file: .*none.msh: it does not exist/],
  ['title', '\x89PNG\0', /is not a text file/],
  [TEXT, '', /this is empty/],
])('fault %#: %s', async (good, bad, message) => {
  const checking = checked(TEXT.replace(good, () => bad));
  await expect(checking).rejects.toThrow(InputError);
  await expect(checking).rejects.toThrow(message);
});

describe('settings', () => {
  test('reach into lists, make sections, and expand the short form of a method', async () => {
    const set = {
      'mesh.rectangle.divisions.0': 9,
      'solver.damage': 'ic0-diagonal',
      'solver.damage.ordering': 'multicolor',
    };
    expect(await checked(TEXT, set)).toMatchObject({
      nodes: 30,
      methods: { damage: { method: 'ic0-diagonal', ordering: 'multicolor' } },
    });
  });

  test('change one place only, where an anchor joins two', async () => {
    const text = TEXT.replace('{ x: 0, y: 0 }', '&still { x: 0, y: 0 }').replace('{ x: t }', '*still');
    const { last } = await simulate(text, { set: { 'boundaries.0.displacement.x': 0.01 } });
    expect([last['left.displacement_x'], last['right.displacement_x']]).toEqual([0.01, 0]);
  });

  test('warn of a new parameter that nothing uses', async () => {
    const set = { 'parameters.idle': 1, 'parameters.rate': 1, 'boundaries.1.displacement.x': 'rate*t' };
    expect((await checked(TEXT, set)).warnings).toEqual([expect.stringMatching(/idle changes nothing/)]);
  });

  test.each([
    [{ 'model.lenght': 1 }, /with --set model.lenght: unknown key/],
    [{ 'materials.2.E': 1 }, /materials is a list of 1/],
    [{ 'model.length.x': 1 }, /model.length is a single value/],
    [{ 'materials[0].E': 1 }, /write a dotted path/],
    [{ '__proto__.polluted': 1 }, /unknown key "__proto__"/],
  ])('%j is refused', async (set, message) => {
    await expect(checked(TEXT, set)).rejects.toThrow(message);
  });
});

test('a span is cut into equal steps, and ends where it says', () => {
  expect([
    ...timePoints([
      { to: 0.3, step: 0.1 },
      { to: 1.3, step: 0.45 },
      { to: 2, step: 5 },
    ]),
  ]).toEqual([0.1, 0.2, 0.3, 0.8, 1.3, 2]);
});
