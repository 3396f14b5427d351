// Plotly is a script of its own, so that the page does not wait for it.
import { range } from 'd3-array';
import type { PlotlyHTMLElement } from 'plotly.js-basic-dist-min';
import type { Figure } from '../../pictures/figure.ts';
import type { XY } from '../../results/load-curve.ts';
import { address } from '../state/connection.ts';
import { sleep } from '../state/pacing.ts';
import { layoutOf, tracesOf } from './to-plotly.ts';

type Plotly = typeof import('plotly.js-basic-dist-min');

const CONFIG = { displayModeBar: false, showTips: false };
const WARM_UP_DRAWINGS = 4;

let loading: Promise<Plotly> | undefined;

function load(): Promise<Plotly> {
  return (loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: address('plotly.js') });
    script.onload = () => resolve((window as unknown as { Plotly: Plotly }).Plotly);
    script.onerror = () => reject(new Error('the plots could not be loaded. Reload the page.'));
    document.head.append(script);
  }));
}

export async function plot(
  element: HTMLElement,
  figure: Figure,
  marked?: number,
): Promise<PlotlyHTMLElement> {
  return (await load()).react(element, tracesOf(figure, marked), layoutOf(figure, element), CONFIG);
}

export function erase(element: HTMLElement): void {
  load().then(
    (plotly) => plotly.purge(element),
    () => undefined,
  );
}

/** Plotly's first drawings take far longer than the rest. Made now, they do not compete with a run. */
export async function warmUpPlotly(): Promise<void> {
  const unseen = document.body.appendChild(document.createElement('div'));
  unseen.style.cssText = 'position: fixed; width: 300px; height: 200px; visibility: hidden';
  for (const drawing of range(WARM_UP_DRAWINGS)) {
    const points = range(10 * (drawing + 1)).map((x): XY => [x, x]);
    const series = ['a', 'b'].map((name) => ({ name, points, colour: 'accent', pickable: true }));
    await plot(unseen, { title: '', x: { label: 'x' }, y: { label: 'y' }, series }, drawing);
    await sleep(0);
  }
  erase(unseen);
  unseen.remove();
}
