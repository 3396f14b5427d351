// What is drawn over the model: its cracks, what is lit up, and the drawing in hand.
import type { VNode } from 'preact';
import { nodesOf, pointAt, type Point } from '../../../meshes/mesh.ts';
import { rounded } from '../../base/wording.ts';
import { formatPlace } from '../controls/format.ts';
import { server } from '../state/connection.ts';
import { place } from '../state/navigation.ts';
import { colours } from '../state/theme.ts';
import { highlights } from './highlights.ts';
import { shifted, Tag } from './tag.tsx';
import { cursor, radiusOf, stroke, tool } from './tools.ts';
import { view } from './view.ts';

const MOST_DOTS = 2000;

const pathThrough = (points: Point[]): string =>
  `M${points.map((point) => view.project(point).join(' ')).join('L')}`;

export function Cracks(): VNode {
  const { section, entry } = place.value;
  const solid = server.mesh.value?.dimension === 3;
  return (
    <g
      stroke={colours.value.crack}
      fill={solid ? colours.value.crack : 'none'}
      fill-opacity={0.3}
      stroke-linecap="round"
      stroke-linejoin="round"
    >
      {server.drawing.value?.values.cracks.map(({ points }, index) => (
        <path
          d={pathThrough(points.map(([x, y = 0, z = 0]) => [x, y, z])) + (solid ? 'z' : '')}
          stroke-width={(section === 'cracks' && entry === index ? 4.5 : 3) / (solid ? 2 : 1)}
        />
      ))}
    </g>
  );
}

/** Edges in 2D, and lone nodes. The body itself shows faces and cells. */
export function Highlights(): VNode {
  const mesh = server.mesh.value!;
  const placeOf = (node: number): Point => pointAt(mesh, node);
  return (
    <g stroke={colours.value.accent} fill="none" stroke-linecap="round">
      {highlights.value.map(({ region: { nodes, cells, facets }, opacity }) => {
        if (cells.length > 0 || (mesh.dimension === 3 && facets.shapes.length > 0)) return null;
        const lines = Array.from(facets.shapes, (_, facet) =>
          pathThrough(Array.from(nodesOf(facets, facet), placeOf)),
        );
        const dots = Array.from(nodes.subarray(0, MOST_DOTS), (node) => `${pathThrough([placeOf(node)])}z`);
        return (
          <path
            d={(lines.length > 0 ? lines : dots).join('')}
            stroke-width={lines.length > 0 ? 5 : 11}
            opacity={1.8 * opacity}
          />
        );
      })}
    </g>
  );
}

export function Sketch(): VNode | null {
  const [drawn, at] = [stroke.value, cursor.value];
  const points = at ? [...drawn, at] : drawn;
  if (points.length === 0) return null;
  const colour = tool.value === 'crack' ? colours.value.crack : colours.value.accent;
  const [[x, y], last] = [view.project(points[0]), view.project(points.at(-1)!)];
  const radius = tool.value === 'hole' && points.length === 2 ? radiusOf(points[0], points[1]) : undefined;
  const shapes: Record<string, VNode> = {
    hole: <circle cx={x} cy={y} r={(radius ?? 0) / view.pixelSize} />,
    box: <path d={`M${x} ${y}H${last[0]}V${last[1]}H${x}z`} />,
    crack: <path d={pathThrough(points)} fill="none" stroke-width={3} />,
    outline: <path d={pathThrough(points)} />,
  };
  return (
    <g>
      <g stroke={colour} stroke-width={2} fill={colour} fill-opacity={0.14} stroke-linejoin="round">
        {shapes[tool.value]}
        {points.map((point) => (
          <circle
            cx={view.project(point)[0]}
            cy={view.project(point)[1]}
            r={3.5}
            fill={colours.value.surface}
            fill-opacity={1}
          />
        ))}
      </g>
      {at && (
        <Tag
          at={shifted(last, 13, [1, -1])}
          anchor="start"
          text={radius ? `radius ${rounded(radius)}` : formatPlace(at.toSpliced(view.axis, 1))}
        />
      )}
    </g>
  );
}
