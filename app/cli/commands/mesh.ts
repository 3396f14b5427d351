import { formatPoint } from '../../../meshes/geometry.ts';
import { EXIT } from '../../base/exit-codes.ts';
import { counted, rounded, roundedRange } from '../../base/wording.ts';
import { parseSetting } from '../../case/case-document.ts';
import {
  describeMesh,
  POOR_QUALITY,
  withoutNoise,
  type GroupFacts,
  type MeshFacts,
} from '../../formats/meshes/describe-mesh.ts';
import { assertWritable } from '../../formats/output-files.ts';
import { saveMesh } from '../../workflows/mesh/convert-mesh.ts';
import { findMesh } from '../../workflows/mesh/find-mesh.ts';
import { interruption } from '../terminal/interruption.ts';
import { print, report, reportWarning, table } from '../terminal/terminal.ts';

export interface MeshFlags {
  out?: string;
  picture?: string;
  set?: string[];
  trust?: boolean;
  overwrite?: boolean;
  json?: boolean;
}

const countedShape = ([shape, count]: [string, number]): string =>
  counted(count, shape).replace(/hedrons$/, 'hedra');

function describe(facts: MeshFacts): string {
  const { dimension, cellSize, quality, pieces, coincidentNodes } = facts;
  const size = Math.max(...facts.extent.to.map((end, axis) => end - facts.extent.from[axis]));
  const place = (point: number[]): string => formatPoint(withoutNoise(point, size), dimension);
  const span = ({ from, to }: MeshFacts['extent']): string =>
    [...new Set([place(from), place(to)])].join(' to ');
  const group = ({ nodes, facets, cells, extent }: GroupFacts): string => {
    const counts = Object.entries({ node: nodes, [dimension === 2 ? 'edge' : 'face']: facets, cell: cells });
    const held = counts.filter(([, count]) => count > 0).map(([noun, count]) => counted(count, noun));
    return (held.join(', ') || 'empty') + (extent ? `; ${span(extent)}` : '');
  };
  const poor = quality.poor > 0 ? `; ${counted(quality.poor, 'cell')} below ${POOR_QUALITY}` : '';
  const overview = table([
    [
      'nodes',
      counted(facts.nodes, 'node') +
        (coincidentNodes > 0 ? `, ${coincidentNodes} at the place of another` : ''),
    ],
    [
      'cells',
      Object.entries(facts.shapes).map(countedShape).join(', ') +
        (pieces > 1 ? `, in ${pieces} separate pieces` : ''),
    ],
    ['extent', `${span(facts.extent)}; ${dimension === 2 ? 'area' : 'volume'} ${rounded(facts.measure, 6)}`],
    ['cell size', roundedRange([cellSize.smallest, cellSize.largest], 3)],
    [
      'quality',
      `mean ${quality.mean.toFixed(2)}, worst ${quality.worst.toFixed(2)} at ${place(quality.worstAt)}${poor}`,
    ],
  ]);
  const groups = Object.entries(facts.groups).map(([name, one]): [string, string] => [name, group(one)]);
  return `${overview}\n${groups.length > 0 ? `Groups\n${table(groups)}` : 'No groups. A case can define some, such as "top: y >= 1".'}`;
}

export async function meshCommand(file: string, flags: MeshFlags): Promise<void> {
  const { out, picture, set = [], trust, overwrite = false, json } = flags;
  if (out !== undefined) assertWritable(out, { endings: ['.msh', '.vtu', '.png'], overwrite });
  if (picture !== undefined) assertWritable(picture, { endings: ['.png'], overwrite });
  const warnings: string[] = [];
  const warn = (warning: string): void => {
    warnings.push(warning);
    reportWarning(warning);
  };
  const { signal } = interruption();
  try {
    const { mesh, title, source } = await findMesh(file, set.map(parseSetting), { trust, signal, warn });
    signal.throwIfAborted();
    const facts = describeMesh(mesh);
    const outputs = [out, picture].filter((path) => path !== undefined);
    for (const path of outputs) {
      assertWritable(path, { inputs: source === undefined ? [] : [source] });
      await saveMesh(mesh, path, title);
    }
    print(
      json
        ? JSON.stringify({ version: 1, ...facts, warnings }, null, 2)
        : `${title}: a ${mesh.dimension}D mesh\n${describe(facts)}`,
    );
    if (!json && outputs.length > 0) print(`Wrote ${outputs.join(' and ')}`);
  } catch (error) {
    if (!signal.aborted) throw error;
    report('Interrupted.');
    process.exitCode = EXIT.interrupted;
  }
}
