// A figure, in Plotly's terms.
import type { Data, Layout } from 'plotly.js-basic-dist-min';
import { colourOf, legendOf, LINE_WIDTHS, type Axis, type Figure } from '../../pictures/figure.ts';
import { colours } from '../state/theme.ts';

/** Plotly reads tags and links in any text. */
const asText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** A trace for each series, and then a dot on point `marked` of each that can be picked. */
export function tracesOf({ x: { scale }, series }: Figure, marked: number | undefined): Data[] {
  const across = (x: number): number | string =>
    typeof scale === 'object' ? asText(scale.categories[x]) : x;
  const traces = series.map((each): Data => {
    const { points, name = '', look = 'line' } = each;
    const color = colourOf(each, colours.value);
    return {
      type: 'scatter',
      name: asText(name),
      showlegend: name !== '',
      x: points.map(([x]) => across(x)),
      y: points.map(([, y]) => y),
      mode: LINE_WIDTHS[look] > 0 ? 'lines' : 'markers',
      line: { color, width: LINE_WIDTHS[look], dash: look === 'dashed' ? 'dot' : 'solid' },
      marker: { color, size: points.length > 50 ? 4 : 8 },
      hovertemplate: '%{x:.4~g}, %{y:.5~g}<extra></extra>',
    };
  });
  const dots = series
    .filter(({ pickable, points }) => pickable && points[marked ?? -1])
    .map((each): Data => ({
      type: 'scatter',
      x: [across(each.points[marked!][0])],
      y: [each.points[marked!][1]],
      mode: 'markers',
      marker: {
        color: colourOf(each, colours.value),
        size: 10,
        line: { color: colours.value.surface, width: 2 },
      },
      cliponaxis: false,
      showlegend: false,
      hoverinfo: 'skip',
    }));
  return [...traces, ...dots];
}

export function layoutOf(figure: Figure, { clientWidth, clientHeight }: Element): Partial<Layout> {
  const legend = legendOf(figure).length > 0;
  const { muted, grid, border, surface, text } = colours.value;
  const axis = ({ label, scale }: Axis): Partial<Layout['xaxis']> => ({
    title: { text: asText(label), standoff: 6, font: { size: 11.5 } },
    type: typeof scale === 'object' ? 'category' : scale === 'logarithmic' ? 'log' : 'linear',
    rangemode: scale === 'from-zero' ? 'tozero' : 'normal',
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
    xaxis: axis(figure.x),
    yaxis: axis(figure.y),
    showlegend: legend,
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
    hovermode: 'closest',
    hoverlabel: { bgcolor: surface, bordercolor: border, font: { color: text } },
    // The user's zoom stays while the same things are plotted.
    uirevision: figure.x.label + figure.y.label,
  };
}
