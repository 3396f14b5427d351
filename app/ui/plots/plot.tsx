import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { inTurns } from '../state/pacing.ts';
import { colours } from '../state/theme.ts';
import type { Chart } from './figure.ts';
import { drawChart, erase } from './plotly.ts';

interface PlotProps {
  chart: Chart;
  marked?: number;
  onPick(index: number): void;
}

export function Plot(props: PlotProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const drawNow = async (): Promise<void> => {
    const { chart, marked } = latest.current;
    if (!element.current) return;
    const plot = await drawChart(element.current, chart, marked);
    plot.removeAllListeners('plotly_click');
    plot.on(
      'plotly_click',
      ({ points: [point] }) =>
        chart.curves[point.curveNumber]?.isOwn && latest.current.onPick(point.pointIndex),
    );
  };
  const draw = useMemo(() => inTurns(drawNow), []);
  useLayoutEffect(() => void draw(), [props.chart, props.marked, colours.value]);
  useEffect(() => {
    const node = element.current!;
    // An observer also reports the size that it finds, which has been drawn already.
    const resizing = new ResizeObserver(() => {
      const drawing = node.querySelector('svg');
      if (drawing?.clientWidth !== node.clientWidth || drawing.clientHeight !== node.clientHeight)
        void draw();
    });
    resizing.observe(node);
    return () => {
      resizing.disconnect();
      erase(node);
    };
  }, []);
  return (
    <div class="plot" role="img" aria-label={props.chart.label}>
      <div ref={element} />
    </div>
  );
}
