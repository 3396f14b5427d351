import { existsSync, linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { crackfield as runCommand } from '../../cases.ts';

const folder = mkdtempSync(join(tmpdir(), 'crackfield-solve-'));
afterAll(() => rmSync(folder, { recursive: true }));

function crackfield(line) {
  const { status, stdout, stderr } = runCommand(line.split(' '), folder);
  return { status, stderr, report: status === 0 && line.includes('--json') ? JSON.parse(stdout) : stdout };
}

/** Rows are separated by semicolons. */
function save(name, text, encoding = 'utf8') {
  const rows = text.split(';').map((row) => row.trim().split(' '));
  const values = rows[0].flatMap((_, j) => rows.map((row) => row[j]));
  const lines = ['%%MatrixMarket matrix array real general', `${rows.length} ${rows[0].length}`, ...values];
  writeFileSync(join(folder, name), lines.join('\n'), encoding);
}

const valuesOf = (name) => readFileSync(join(folder, name), 'utf8').trim().split('\n').slice(3).map(Number);
const near = (values) => values.map((value) => expect.closeTo(value, 9));

save('definite.mtx', '4 1; 1 3', 'utf16le');
save('unsymmetric.mtx', '0 1; 2 1');
save('indefinite.mtx', '1 2; 2 1');
save('semidefinite.mtx', '1 1; 1 1');
save('singular.mtx', '1 2; 3 6');
save('tall.mtx', '1 0; 1 1; 1 2');
save('b.mtx', '1; 2');
save('heights.mtx', '6; 0; 0');
const diagonal = Array.from({ length: 4001 }, (_, i) => `${i + 1} ${i + 1} 2`).join('\n');
writeFileSync(
  join(folder, 'large.mtx'),
  `%%MatrixMarket matrix coordinate real general\n4001 4001 4001\n${diagonal}`,
);
writeFileSync(
  join(folder, 'hollow.mtx'),
  '%%MatrixMarket matrix coordinate real general\n9000000 9000000 1\n1 1 1',
);

test.each([
  [
    'definite.mtx --rhs b.mtx --method IC0 --option ordering=multicolor',
    [1 / 11, 7 / 11],
    { method: 'ic0', ordering: 'multicolor' },
  ],
  [
    'definite.mtx --method dense-inverse --option inversion=crit --option refinements=1',
    [1, 1],
    { digitsLost: expect.any(Number) },
  ],
  ['unsymmetric.mtx --rhs b.mtx', [0.5, 1], { method: 'dense-sqr' }],
  ['indefinite.mtx --rhs b.mtx', [1, 0], {}],
  [
    'tall.mtx --rhs heights.mtx',
    [5, -3],
    { method: 'least-squares', residual: expect.closeTo(Math.sqrt(6) / 6, 12) },
  ],
])('solve %s', (line, solution, facts) => {
  const { report } = crackfield(`solve ${line} --json --out x.mtx`);
  const [iterations, seconds] = [expect.any(Number), expect.any(Number)];
  expect(report).toMatchObject({ iterations, seconds, residual: expect.closeTo(0, 10), ...facts });
  expect(valuesOf('x.mtx')).toEqual(near(solution));
});

test('an option that the method has no use for gets a warning', () => {
  const options = '--option ordering=natural --option maxIterations=9';
  expect(crackfield(`solve definite.mtx --method cholesky ${options} --json`).report.warnings).toEqual([
    'cholesky has no use for the option ordering',
  ]);
});

test('a solution that is one of many says so', () => {
  const { report, stderr } = crackfield('solve semidefinite.mtx --method dense-pivoted --json');
  expect(report.rank).toBe(1);
  expect(stderr).toMatch(/warning: the matrix is singular, with rank 1 of 2/);
});

test('auto notices a singular matrix on which an iterative method would converge', () => {
  // A chain of springs with no support, pulled at both ends, and long enough for multigrid.
  const length = 17_000;
  const nodes = Array.from({ length }, (_, i) => i + 1);
  const entries = nodes.flatMap((i) => [
    `${i} ${i} ${i % length > 1 ? 2 : 1}`,
    ...(i > 1 ? [`${i} ${i - 1} -1`] : []),
  ]);
  const header = `%%MatrixMarket matrix coordinate real symmetric\n${length} ${length} ${entries.length}`;
  writeFileSync(join(folder, 'chain.mtx'), [header, ...entries].join('\n'));
  save('pull.mtx', nodes.map((i) => Number(i === length) - Number(i === 1)).join(';'));
  const { report, stderr } = crackfield('solve chain.mtx --rhs pull.mtx --json');
  expect(report).toMatchObject({ method: 'ldlt', rank: length - 1 });
  expect(stderr).toMatch(/auto moved from amg to[^]*one of many/);
});

test.each([
  ['tall.mtx --method ic0', 2, /not square.*--method least-squares/],
  ['unsymmetric.mtx --method dense-cholesky', 2, /not symmetric: entry \(2, 1\) is 2.*--method dense-sqr/],
  ['large.mtx --method dense-ldm', 2, /too large.*--method cholesky/],
  ['hollow.mtx', 2, /most of its rows or columns are empty/],
  ['definite.mtx --rhs heights.mtx', 2, /heights.mtx: .*one column of 2 values/],
  ['definite.mtx --option domain=2', 2, /Did you mean "domains"/],
  ['indefinite.mtx --method dense-cholesky', 3, /\(at unknown 2\).*not positive definite.*--method ldlt/],
  ['semidefinite.mtx --rhs b.mtx', 3, /outside the range/],
  ['singular.mtx', 3, /singular/],
])('solve %s is refused, and writes nothing', (line, status, message) => {
  expect(crackfield(`solve ${line} --out none.mtx`)).toEqual({
    status,
    stderr: expect.stringMatching(message),
    report: '',
  });
  expect(existsSync(join(folder, 'none.mtx'))).toBe(false);
});

test('the solution never replaces an input, under whatever name', () => {
  linkSync(join(folder, 'b.mtx'), join(folder, 'alias.mtx'));
  expect(crackfield('solve definite.mtx --rhs b.mtx --out alias.mtx')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/replace the input b.mtx/),
  });
});

writeFileSync(
  join(folder, 'shear.yaml'),
  `mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [5, 4] } }
model: { kinematics: anti-plane, length: 0.5 }
materials: [{ mu: 2, Gc: 1 }]
boundaries: [{ group: bottom, displacement: { z: 0 } }, { group: top, traction: { z: 4*t } }]
time: [{ to: 1, step: 0.25 }]
solver: { displacement: { method: dense-elimination, domains: 3 }, damage: dense-ldlt }`,
);

test("a model's exported systems solve to uniform shear, and to the damage that it drives", () => {
  expect(crackfield('check shear.yaml --set model.residualStiffness=0 --export-matrices out').status).toBe(0);
  const solution = (name) => {
    crackfield(`solve out/${name}.mtx --rhs out/${name}-rhs.mtx --out ${name}.mtx`);
    return valuesOf(`${name}.mtx`);
  };
  // A stress of 1 gives u = y / μ and ψ = 1 / 2μ, and then d = 2ψ / (2ψ + Gc / ℓ).
  expect(solution('displacement')).toEqual(
    near(
      valuesOf('out/nodes.mtx')
        .slice(30)
        .map((y) => y / 2),
    ),
  );
  expect(solution('damage')).toEqual(near(Array(30).fill(0.2)));
});

test('a model too large for its dense method is refused before it is built', () => {
  expect(crackfield('check shear.yaml --set mesh.rectangle.divisions=[9000,9000]')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/shear.yaml:6.*solver.displacement.*up to 4,000 unknowns.*cholesky or ic0/),
  });
});
