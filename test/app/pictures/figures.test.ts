import { createCanvas, loadImage } from '@napi-rs/canvas';
import { render } from 'preact-render-to-string';
import { expect, test } from 'vitest';
import { placeAxes } from '../../../app/pictures/axes.ts';
import { drawFigure } from '../../../app/pictures/figure-svg.tsx';
import { legendOf, withGaps } from '../../../app/pictures/figure.ts';
import { forceFigure, forceFigureWithPeak } from '../../../app/pictures/force-figure.ts';
import { historyFigure } from '../../../app/pictures/history-figures.ts';
import { Page } from '../../../app/pictures/page.tsx';
import { peakFigure, plotParameter } from '../../../app/pictures/peak-figure.ts';
import { sweepPeak } from '../../../app/results/quantities.ts';

const UNITS = { length: 'mm', force: 'N' };
const figureOf = (points, more = {}) => ({
  title: '',
  x: { label: 'x' },
  y: { label: 'y' },
  series: [{ points, colour: '#ff0000' }],
  ...more,
});

test('a push and a pull are not drawn as one curve', () => {
  const forces = [-1, 1].map((sign) => ({
    rows: [{ t: 1, 'top.force_y': 5 * sign, 'top.displacement_y': 2 * sign }],
    column: 'top.force_y',
  }));
  expect(forceFigure(forces, {})).toMatchObject({
    y: { label: 'Force on top along −y' },
    series: [{ points: [[-2, -5]] }, { points: [[2, 5]] }],
  });
});

test('a torque is a moment against its rotation, or against time where its group is fixed', () => {
  const rows = [2, 3, 1].map((moment, at) => ({
    step: at + 1,
    t: at + 1,
    'end.moment_z': moment,
    'end.rotation_z': at / 2,
    'foot.moment_z': -moment,
    'foot.rotation_z': 0,
  }));
  expect(forceFigureWithPeak(rows, 'end.moment_z', UNITS)).toMatchObject({
    title: 'Moment against rotation',
    note: 'Peak 3 N·mm at step 2.',
    series: [{}, { points: [[0.5, 3]] }],
  });
  expect(forceFigure([{ rows, column: 'foot.moment_z' }], UNITS).title).toBe('Moment against time');
});

test("a sweep's peaks are named by its first completed run, and a torque as a moment", () => {
  const runs = [{}, { results: { peak_force: 2 }, peakColumn: 'end.moment_z' }];
  expect(peakFigure(plotParameter('Law', ['AT1', 'AT2']), runs, sweepPeak(runs, UNITS))).toMatchObject({
    title: 'Peak moment against Law',
    x: { scale: { categories: ['AT1', 'AT2'] } },
    y: { label: 'Peak moment (N·mm)' },
  });
});

test('the ticks of a narrow axis do not overlap', () => {
  const [across] = placeAxes(figureOf([[0.001, 0], [0.003, 1]]), [40, 100]); // prettier-ignore
  expect(across.ticks.map(({ text }) => text)).toEqual(['0.001', '0.003']);
});

test('a history has the curves that the run recorded', () => {
  const rows = [{ t: 1, elastic_energy: 2, fracture_energy: 3, external_work: NaN }];
  const names = legendOf(historyFigure('energy', rows, { units: UNITS })).map(([name]) => name);
  expect(names).toEqual(['Elastic', 'Fracture']);
  expect(historyFigure('condition_number', rows, { units: UNITS }).series).toEqual([]);
});

test('a figure to scale has one scale on both axes, even for a straight crack', () => {
  for (const height of [0, 1, 30]) {
    const [across, up] = placeAxes(figureOf([[0, 0], [4, height]], { toScale: true }), [400, 300]); // prettier-ignore
    const perUnit = height === 30 ? 10 : 100;
    expect([across.place(1) - across.place(0), up.place(0) - up.place(1)]).toEqual([perUnit, perUnit]);
  }
});

test("a line has gaps where it has no value, and users' text stays text", () => {
  const points = withGaps([[[0, 0], [1, 1]], [[2, 0]]]); // prettier-ignore
  const svg = render(drawFigure(figureOf(points, { x: { label: '</text><b>&' } }), [200, 100]).drawing);
  expect(svg).toContain('d="M0,100 100,0M200,100h0"');
  expect(svg).toContain('>&lt;/text>&lt;b>&amp;</text>');
});

test('a PNG has the curve in its place, and its labels, despite odd characters and an empty series', async () => {
  const page = new Page(400, 240);
  const figure = figureOf([[0, 0], [1, 1]], { x: { label: '<a href="b">&\u0001\uFFFF\uD800' } }); // prettier-ignore
  figure.series.push({ points: [], colour: 'blue' });
  await page.figure(figure, [100, 20], [240, 120]);
  const context = createCanvas(400, 240).getContext('2d');
  context.drawImage(await loadImage(await page.png()), 0, 0);
  expect([...context.getImageData(160, 109, 1, 1).data]).toEqual([255, 0, 0, 255]);
  expect(Math.min(...context.getImageData(100, 172, 240, 20).data)).toBeLessThan(100);
});
