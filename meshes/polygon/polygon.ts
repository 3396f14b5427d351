// sketch → drawing → part → segments → triangles → mesh
import type { Mesh, MeshCounts } from '../mesh.ts';
import { meshFromImport } from '../reading/imported.ts';
import { freeNames, traceDrawing, type Drawing } from './drawing.ts';
import { elementsOf } from './elements.ts';
import { extrude, type Layers } from './extrude.ts';
import { firstTriangles, type Tiling } from './first-triangles.ts';
import { advanceFront } from './front.ts';
import { estimateNodes } from './node-estimate.ts';
import { Part } from './part.ts';
import { Refiner } from './refiner.ts';
import { removeBadTriangles } from './ruppert.ts';
import { divideLinks, isSlit } from './segments.ts';
import { SharpCorners } from './sharp-corners.ts';
import { SizeField } from './size-field.ts';
import { SketchError, type Key, type Sketch } from './sketch.ts';
import { smooth } from './smooth.ts';
import { brief, place } from './strokes.ts';

interface PolygonOptions {
  /** Stands for a missing `size`, unless the part is so small that it needs less. */
  readonly defaultSize: number;
  /** Names that default groups must not take. */
  readonly takenNames: readonly string[];
  /** Throws if a mesh of about this size would be too big. */
  assertFits(counts: MeshCounts): void;
  warn(key: Key, warning: string): void;
}

const FEWEST_CELLS_ACROSS = 20;
/** The nodes that narrow gaps may add, beyond twice the estimate. */
const SPARE_NODES = 200_000;
/** A slit that ends within this part of a cell from the rim was probably meant to reach it. */
const NEAR_MISS = 0.1;
/** In widths of the part. */
const THICKEST_LAYER = 1000;

function layersOf({ extrude }: Sketch, size: number, { tolerance, extent }: Drawing): Layers | undefined {
  if (extrude === undefined) return undefined;
  const { depth, layers = Math.ceil((depth / size) * (1 - 1e-9)) } =
    typeof extrude === 'number' ? { depth: extrude, layers: undefined } : extrude;
  if (depth / layers >= tolerance && depth / layers <= THICKEST_LAYER * extent) return { depth, layers };
  throw new SketchError(
    ['extrude'],
    `layers ${brief(depth / layers)} thick do not suit a part ${brief(extent)} across. Check the units`,
  );
}

const countsOf = (flatNodes: number, swept?: Layers): MeshCounts =>
  swept
    ? { nodes: flatNodes * (swept.layers + 1), cells: 6 * flatNodes * swept.layers }
    : { nodes: flatNodes, cells: 2 * flatNodes };

function checkSlits(part: Part, sizes: SizeField, options: PolygonOptions): void {
  const cutting = new Set(
    part.links.filter(isSlit).flatMap(({ owners }) => owners.map(({ figure }) => figure)),
  );
  for (const slit of part.drawing.figures.filter(({ role }) => role === 'slit')) {
    if (!cutting.has(slit))
      throw new SketchError(slit.key, 'the slit cuts no material. Move it into the part');
    for (const end of [slit.strokes[0].curve.from, slit.strokes.at(-1)!.curve.to]) {
      if (!part.holds(end) || part.touches(end) || !part.touches(end, NEAR_MISS * sizes.at(end))) continue;
      options.warn(
        slit.key,
        `the slit ends at ${place(end)}, just short of the part's edge, so it is closed there. To open it, draw it past the edge`,
      );
    }
  }
}

function triangulate(part: Part, sizes: SizeField, mostNodes: number): Tiling {
  const corners = new SharpCorners(part, sizes);
  const tiling = firstTriangles(part, divideLinks(part, sizes, corners.legs));
  const { triangulation, regionsOfFace } = tiling;
  const filled = new Set(regionsOfFace.flat());
  const empty = part.drawing.figures.find((figure) => figure.role === 'region' && !filled.has(figure));
  if (empty) throw new SketchError(empty.key, 'the region holds no material. Move it into the part');

  const refiner = new Refiner(triangulation, sizes);
  advanceFront(refiner);
  removeBadTriangles(refiner, part, corners, mostNodes);
  smooth(triangulation);
  return tiling;
}

export function polygonMesh(sketch: Sketch, options: PolygonOptions): Mesh {
  const drawing = traceDrawing(sketch);
  const part = new Part(drawing);
  const size = sketch.size ?? Math.min(options.defaultSize, drawing.extent / FEWEST_CELLS_ACROSS);
  const sizes = new SizeField(sketch, part, Math.min(size, drawing.extent));
  checkSlits(part, sizes, options);
  const estimate = estimateNodes(part, sizes);
  const layers = layersOf(sketch, sizes.finest, drawing);
  options.assertFits(countsOf(estimate, layers));

  const ifFree = freeNames(drawing, options.takenNames);
  const flat = elementsOf(triangulate(part, sizes, 2 * estimate + SPARE_NODES), part, ifFree);
  if (!layers) return meshFromImport(flat);
  options.assertFits(countsOf(flat.points.length / 3, layers));
  return meshFromImport(extrude(flat, layers, ifFree));
}
