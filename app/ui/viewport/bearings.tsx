// What tells the user where things are and how large: a grid with coordinates, and the axes.
import { ticks } from 'd3-array';
import type { VNode } from 'preact';
import { AXES } from '../../../fem/model/model.ts';
import type { Point } from '../../../meshes/mesh.ts';
import { AXES as DIRECTIONS } from '../../../meshes/points.ts';
import { rounded } from '../../base/wording.ts';
import { colours } from '../state/theme.ts';
import { shifted, Tag } from './tag.tsx';
import { view, type Pixel } from './view.ts';

const LINE_PIXELS = 70;
const AXIS_COLOURS = ['#e5484d', '#30a46c', '#3e8bff'];

export function Grid(): VNode | null {
  void view.version.value;
  if (!view.isSquareOn) return null;
  const { width, height } = view;
  const [low, high] = [view.unproject([0, height]), view.unproject([width, 0])];
  const lines = [0, 1, 2].toSpliced(view.axis, 1).flatMap((axis) => {
    const isAcross = Math.abs(view.heading(DIRECTIONS[axis])[0]) > 0.5;
    const count = Math.abs(high[axis] - low[axis]) / (LINE_PIXELS * view.pixelSize);
    return ticks(low[axis], high[axis], count).map((value) => ({
      value,
      isAcross,
      at: view.project(low.with(axis, value) as Point),
    }));
  });
  return (
    <svg class="layer" aria-hidden font-size={10.5} fill={colours.value.muted}>
      <path
        d={lines
          .map(({ isAcross, at: [x, y] }) =>
            isAcross ? `M${Math.round(x) + 0.5} 0V${height}` : `M0 ${Math.round(y) + 0.5}H${width}`,
          )
          .join('')}
        stroke={colours.value.grid}
      />
      {lines.map(
        ({ value, isAcross, at: [x, y] }) =>
          (isAcross ? x > 70 && x < width - 40 : y > 70 && y < height - 70) && (
            <text x={isAcross ? x + 4 : 6} y={isAcross ? height - 6 : y - 4} opacity={0.8}>
              {rounded(value, 8)}
            </text>
          ),
      )}
    </svg>
  );
}

export function Triad(): VNode {
  const origin: Pixel = [34, view.height - 32];
  return (
    <g font-size={11}>
      {DIRECTIONS.map((direction, axis) => {
        const heading = view.heading(direction);
        return (
          Math.hypot(...heading) > 0.1 && (
            <>
              <path
                d={`M${origin.join(' ')}L${shifted(origin, 20, heading).join(' ')}`}
                stroke={AXIS_COLOURS[axis]}
                stroke-width={1.75}
                stroke-linecap="round"
              />
              <Tag at={shifted(origin, 27, heading)} text={AXES[axis]} colour={AXIS_COLOURS[axis]} />
            </>
          )
        );
      })}
    </g>
  );
}
