import type { KeyPath } from '../../../fem/model/errors.ts';
import { shortest } from '../controls/format.ts';
import { listAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { extent } from '../state/model.ts';
import { blank, schemaAt } from './schema.ts';

/** A point at these parts of the body's extent. */
export function pointOfBody(...parts: number[]): number[] {
  const { from, to, size } = extent.value ?? { from: [0, 0, 0], to: [1, 1, 1], size: 1 };
  return parts.map((part, axis) => shortest(from[axis] + part * (to[axis] - from[axis]), 1e-4 * size));
}

/** What a new entry holds at first: something that shows on the body, for the user to move. */
export function sampleFor(path: KeyPath): unknown {
  const size = extent.value?.size ?? 1;
  const span = server.drawing.value?.values.time?.at(-1);
  const band = { from: pointOfBody(0, 0.4), to: pointOfBody(1, 0.6) };
  const samples: Record<string, unknown> = {
    holes: { center: pointOfBody(0.5, 0.5), radius: shortest(size / 20, size / 100) },
    slits: [pointOfBody(0, 0.5), pointOfBody(0.25, 0.5)],
    regions: band,
    refine: { ...band, size: (server.drawing.value?.values.model.length ?? size / 50) / 2 },
    nodes: pointOfBody(0, 0),
    tables: [
      [0, 0],
      [1, 1],
    ],
    parameters: 1,
    time: span && { to: 2 * span.to, step: span.step },
  };
  if (path[0] === 'boundaries' && path.at(-1) === 'center')
    return pointOfBody(0.5, 0.5, 0.5).slice(0, server.mesh.value?.dimension);
  const last = listAt(path.slice(0, -1)).at(-1);
  return samples[String(path.at(-2))] ?? (Array.isArray(last) ? last : blank(schemaAt(path)));
}
