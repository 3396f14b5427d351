import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExpressionError } from '../../../app/case/expression-syntax.ts';
import { compileExpression } from '../../../app/case/expression.ts';

const scope = {
  parameters: new Map([
    ['a', 3],
    ['notch', 5],
  ]),
  variables: ['x', 'y', 'z', 't'],
};
const value = (source, slack = 0, x = 1) => compileExpression(source, { ...scope, slack }).at(x, 2, 3, 4);

test.each([
  ['-a^2', -9],
  ['(-a)^2', 9],
  ['2^-1', 0.5],
  ['2^3^2', 512],
  ['2^-a^2', 2 ** -9],
  ['2*-a^2', -18],
  ['1 - -a^2', 10],
  ['-a**2', -9],
  ['-a*2 + 1', -5],
  ['8/2/2', 2],
  ['x + 10*y + 100*z + 1000*t', 4321],
  ['1e-3 + .5', 0.501],
  ['cos(pi)', -1],
  ['min(3, x, y)', 1],
  ['mod(-1, 3)', 2],
  ['if(x > 2, 7, 8)', 8],
  ['atan2(0, -1)', Math.PI],
  ['not x > 2', 1],
  ['not x > 2 and y > 5', 0],
  ['not (x < 2 and y > 5)', 1],
  ['x > 2 or y == 2 and z != 3', 0],
  ['0 < y < 1.5', 0],
  ['0 < y <= 2', 1],
  ['(0 < y) < 1.5', 1],
  ['notch - 1', 4],
  ['\u22122\u00a0* x', -2],
  ['x > 5 and sqrt(-1) > 0', 0],
  ['sqrt(-1) > 0', NaN],
])('%s is %d', (source, expected) => {
  // prettier-ignore
  expect(value(source)).toBe(expected);
});

test.each([
  ['0,3', /decimal point/],
  ['1,', /stray/],
  ['10 mm', /without units/],
  ['2x', /not a number/],
  ['', /not one formula/],
  ['x = 1', /Compare with ==/],
  ['x > 0 && y > 0', /and, or, not/],
  ['min(1', /not closed/],
  ['sin(1, 2)', /Give it 1 argument/],
  ['Sin(x)', /Did you mean "sin"/],
  ['noch', /Did you mean "notch"/],
  ['process.exit(1)', /not one formula/],
  ['constructor', /not a number or a known name/],
  ['toString()', /no function/],
  ['"text"', /not one formula/],
  [`${'('.repeat(60)}1${')'.repeat(60)}`, /nest over 50/],
  ['1+'.repeat(3000), /over 4000 characters/],
  [`${'0<('.repeat(40)}x${')<1'.repeat(40)}`, /nest too deeply/],
])('%.40s is refused', (source, message) => {
  // prettier-ignore
  expect(() => value(source)).toThrow(message);
});

test('slack forgives rounding in a coordinate, whatever the scale of the comparison', () => {
  const x = 0.1 + 0.2;
  expect(
    ['x <= 0.3', 'x == 0.3', 'x > 0.3', '1e9*x^2 <= 9e7'].map((source) => value(source, 1e-9, x)),
  ).toEqual([1, 1, 0, 1]);
  expect(
    ['x <= 0.2999', '1e-12*x <= 2.999e-13', 'sign(x - 0.3) < -0.5'].map((source) => value(source, 1e-9, x)),
  ).toEqual([0, 0, 0]);
});

test('any string of tokens compiles or gives an expression error', () => {
  const token = fc.constantFrom(
    ...'x t 2 .5 + - * ^ ( ) , < == and not min sin [ ] ? : . " this true'.split(' '),
  );
  fc.assert(
    fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
      try {
        expect(value(tokens.join(' '), 1e-9)).toBeTypeOf('number');
      } catch (error) {
        expect(error).toBeInstanceOf(ExpressionError);
      }
    }),
    { numRuns: 3000 },
  );
});
