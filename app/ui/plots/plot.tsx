import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Figure } from '../../pictures/figure.ts';
import { inTurns } from '../state/pacing.ts';
import { colours } from '../state/theme.ts';
import { erase, plot } from './plotly.ts';

interface PlotProps {
  figure: Figure;
  marked?: number;
  onPick(index: number): void;
}

export function Plot(props: PlotProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const drawNow = async (): Promise<void> => {
    const { figure, marked } = latest.current;
    if (!element.current) return;
    const drawn = await plot(element.current, figure, marked);
    drawn.removeAllListeners('plotly_click');
    drawn.on(
      'plotly_click',
      ({ points: [point] }) =>
        figure.series[point.curveNumber]?.pickable && latest.current.onPick(point.pointIndex),
    );
  };
  const draw = useMemo(() => inTurns(drawNow), []);
  useLayoutEffect(() => void draw(), [props.figure, props.marked, colours.value]);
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
    <div class="plot" role="img" aria-label={props.figure.title}>
      <div ref={element} />
    </div>
  );
}
