// A chart, in Plotly's terms.
import type { Data, Layout } from 'plotly.js-basic-dist-min';
import { colours } from '../state/theme.ts';

export interface Curve {
  name: string;
  x: (number | string)[];
  y: number[];
  colour: string;
  look?: 'dashed' | 'dots';
  /** Clicking its point k calls `onPick(k)`, and `marked` is shown on it. */
  isOwn?: boolean;
}

export interface Chart {
  label: string;
  xTitle: string;
  yTitle: string;
  logarithmic?: boolean;
  legend?: boolean;
  curves: Curve[];
}

/** Plotly reads tags and links in any text. */
const asText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

export function tracesOf(curves: Curve[], marked: number | undefined): Data[] {
  const lines = curves.map(({ name, x, y, colour, look, isOwn = false }): Data => ({
    type: 'scatter',
    name: asText(name),
    showlegend: isOwn,
    x: x.map((value) => (typeof value === 'string' ? asText(value) : value)),
    y,
    mode: look === 'dots' ? 'markers' : 'lines',
    line: { color: colour, width: look ? 1.5 : 2, dash: look === 'dashed' ? 'dot' : 'solid' },
    marker: { color: colour, size: x.length > 50 ? 4 : 8 },
    hovertemplate: '%{x:.4~g}, %{y:.5~g}<extra></extra>',
  }));
  const dots = (marked === undefined ? [] : curves.filter(({ isOwn }) => isOwn)).map(
    ({ x, y, colour }): Data => ({
      type: 'scatter',
      x: [x[marked!]],
      y: [y[marked!]],
      mode: 'markers',
      marker: { color: colour, size: 10, line: { color: colours.value.surface, width: 2 } },
      cliponaxis: false,
      showlegend: false,
      hoverinfo: 'skip',
    }),
  );
  return [...lines, ...dots];
}

export function layoutOf(
  { xTitle, yTitle, logarithmic, legend = false, curves }: Chart,
  { clientWidth, clientHeight }: Element,
): Partial<Layout> {
  const { muted, grid, border, surface, text } = colours.value;
  const axis = (title: string): Partial<Layout['xaxis']> => ({
    title: { text: asText(title), standoff: 6, font: { size: 11.5 } },
    gridcolor: grid,
    zerolinecolor: border,
    exponentformat: 'e',
    minexponent: 5,
    nticks: 6,
    automargin: true,
    separatethousands: true,
    ticks: 'outside',
    ticklen: 4,
    tickcolor: 'transparent',
  });
  return {
    width: clientWidth,
    height: clientHeight,
    // A margin that has to grow costs a second drawing.
    margin: { l: 62, r: 12, t: legend ? 30 : 8, b: 40 },
    font: { family: 'Inter, system-ui, sans-serif', size: 11, color: muted },
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    xaxis: {
      ...axis(xTitle),
      type: curves.some(({ x }) => x.some((value) => typeof value === 'string')) ? 'category' : 'linear',
      rangemode: curves.every(({ look }) => look === 'dots') ? 'normal' : 'tozero',
    },
    yaxis: { ...axis(yTitle), type: logarithmic ? 'log' : 'linear', rangemode: 'tozero' },
    showlegend: legend,
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
    hovermode: 'closest',
    hoverlabel: { bgcolor: surface, bordercolor: border, font: { color: text } },
    // The user's zoom stays while the same things are plotted.
    uirevision: xTitle + yTitle,
  };
}
