// Supports are triangles, solid if they hold every way. Loads and prescribed motions are arrows.
import type { VNode } from 'preact';
import type { Point } from '../../../meshes/mesh.ts';
import { dot, norm } from '../../../meshes/points.ts';
import { colours } from '../state/theme.ts';
import { marks, type Anchor, type Mark } from './marks.ts';
import { shifted, Tag } from './tag.tsx';
import { view, type Pixel } from './view.ts';

const ARROW_PIXELS = 30;
/** A direction that looks shorter than this points into the screen. */
const END_ON = 0.2;

const placed = ([x, y]: Pixel, [dx, dy]: Pixel): string =>
  `translate(${x} ${y}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;

function Support({
  anchor: { point, normal },
  direction,
  solid,
}: {
  anchor: Anchor;
  direction: Point;
  solid: boolean;
}): VNode {
  const { support, stage } = colours.value;
  const [dx, dy] = view.heading(direction);
  const side = dot(direction, normal) < -1e-3 || norm(normal) === 0 ? -1 : 1;
  return (
    <path
      d={solid ? 'M0 0 11 -6V6zM11 -9V9' : 'M0 0 9 -5V5zM12.5 -7V7'}
      transform={placed(view.project(point), Math.hypot(dx, dy) < END_ON ? [0, 1] : [side * dx, side * dy])}
      fill={solid ? support : stage}
      stroke={support}
      stroke-width={1.5}
    />
  );
}

function Arrow({ anchor: { point, normal, vector } }: { anchor: Mark['anchors'][number] }): VNode | null {
  if (norm(vector) < 0.05) return null;
  const { load, stage } = colours.value;
  const heading = view.heading(vector);
  const outward = dot(vector, normal) / norm(vector);
  const aside = shifted(view.project(point), Math.abs(outward) < END_ON ? 10 : 0, view.heading(normal));
  if (Math.hypot(...heading) < END_ON) {
    const comes = dot(vector, view.towardsEye) > 0;
    return (
      <g transform={placed(aside, [1, 0])} stroke={load} stroke-width={1.5}>
        <circle r={6.5} fill={stage} />
        {comes ? <circle r={1.5} fill={load} /> : <path d="M-4 -4 4 4M-4 4 4 -4" />}
      </g>
    );
  }
  // An arrow stays outside the body: one that pulls starts there, and one that pushes ends there.
  const length = Math.max(12, ARROW_PIXELS * norm(vector));
  const tip = outward > END_ON ? length : outward < -END_ON ? 0 : length / 2;
  return (
    <path
      d={`M${tip - length} 0H${tip - 7}m0 -3.5L${tip} 0l-7 3.5z`}
      transform={placed(aside, heading)}
      fill={load}
      stroke={load}
      stroke-width={1.6}
    />
  );
}

function Symbols({ mark: { group, held, slides, isFixed, anchors } }: { mark: Mark }): VNode {
  const [first] = anchors;
  const isLoaded = anchors.some(({ vector }) => norm(vector) > 0);
  const outward = view.heading(first.normal);
  const anchor = outward[0] > 0.7 ? 'start' : outward[0] < -0.7 ? 'end' : 'middle';
  const isHidden = ({ normal }: Anchor): boolean => dot(normal, view.towardsEye) < -0.01;
  const reach = anchors.some(({ vector, normal }) => Math.abs(dot(vector, normal)) > END_ON) ? 42 : 28;
  return (
    <g stroke-linejoin="round" stroke-linecap="round" opacity={anchors.every(isHidden) ? 0.4 : 1}>
      {anchors.map((each) => (
        <>
          {isFixed ? (
            <Support anchor={each} direction={each.normal} solid />
          ) : (
            !isLoaded &&
            [...held, ...(slides ? [each.normal] : [])].map((direction) => (
              <Support anchor={each} direction={direction} solid={false} />
            ))
          )}
          <Arrow anchor={each} />
        </>
      ))}
      <Tag
        at={shifted(view.project(first.point), reach, Math.hypot(...outward) < END_ON ? [0, -0.6] : outward)}
        text={group}
        anchor={anchor}
        colour={isLoaded ? colours.value.load : colours.value.support}
      />
    </g>
  );
}

export function BoundarySymbols(): VNode {
  return (
    <g>
      {marks.value.map((mark) => (
        <Symbols mark={mark} />
      ))}
    </g>
  );
}
