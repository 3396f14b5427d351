// Builds the three.js objects that show a picture of the body.
import { Group, LineSegments, Mesh as Faces, Scene, type Material } from 'three';
import { boundaryFacets } from '../../../meshes/facets.ts';
import { nodeCount, type CellList, type Mesh } from '../../../meshes/mesh.ts';
import { outlineOf } from '../../../meshes/outline.ts';
import { type Picture, heights, attributesOf, draw } from './drawing.ts';
import type { Paint } from './paint.ts';
import { levelSurface, surfaceOf, type Surface } from './surface.ts';
import { view, type Pixel } from './view.ts';

/** Polygons that are painted over the body. */
export interface Patch {
  polygons: CellList;
  colour: string;
  opacity: number;
}

const GLASS = 0.16;
const MESH_LINES = 0.2;

class Body {
  private readonly parts = new Group();
  private readonly patches = new Group();
  readonly scene = new Scene().add(this.parts, this.patches);
  private solids: { faces: Faces; surface: Surface; hideFrom: number }[] = [];
  private retired: Faces[] = [];

  show(picture: Picture | undefined): void {
    this.retire(this.parts);
    this.solids = [];
    if (!picture) return;
    const { mesh, crack, clip, ink } = picture;
    const solid = mesh.dimension === 3;
    const above = solid && clip ? heights(mesh, clip) : undefined;
    const hideFrom = crack?.hollow ? crack.from : undefined;
    const opacity = solid && crack?.seeThrough ? GLASS : undefined;
    this.addSurface(
      surfaceOf(solid ? boundaryFacets(mesh) : mesh.cells, nodeCount(mesh)),
      picture,
      { hideFrom, opacity },
      above,
    );
    if (above) this.addSurface(levelSurface(mesh, above, 0), picture, { hideFrom });
    if (solid && (crack?.hollow || crack?.seeThrough))
      this.addSurface(levelSurface(mesh, crack.damage, crack.from), picture, { shading: 'smooth' }, above);
    // Where the crack reaches the outside, this closes it.
    if (opacity && !crack?.hollow)
      this.addSurface(
        surfaceOf(boundaryFacets(mesh), nodeCount(mesh)),
        { ...picture, meshLines: false },
        { hideBelow: crack?.from, layer: 0.5 },
        above,
      );
    const outline = surfaceOf(outlineOf(mesh), nodeCount(mesh));
    const paint = { colours: [ink], opacity: 0.85, shading: 'none', hideFrom, layer: 3 } as const;
    this.parts.add(draw(LineSegments, outline.lines, attributesOf(outline, picture, above), paint));
  }

  cover(mesh: Mesh | undefined, patches: Patch[]): void {
    this.retire(this.patches);
    for (const { polygons, colour, opacity } of mesh ? patches : []) {
      const surface = surfaceOf(polygons, nodeCount(mesh!));
      const paint = { colours: [colour], opacity, shading: 'flat', layer: 1 } as const;
      this.patches.add(draw(Faces, surface.triangles, attributesOf(surface, { mesh: mesh! }), paint));
    }
  }

  /** What shows at a pixel: the polygon, and the nearest node. */
  hit(pixel: Pixel): { polygon: number; node: number } | undefined {
    const objects = this.solids.map(({ faces }) => faces);
    for (const { object, face, faceIndex, barycoord } of view.ray(pixel).intersectObjects(objects)) {
      const { faces, surface, hideFrom } = this.solids[objects.indexOf(object as Faces)];
      const [corners, weights] = [[face!.a, face!.b, face!.c], barycoord!.toArray()];
      const level = (index: number): number =>
        corners.reduce(
          (sum, vertex, at) =>
            sum + weights[at] * faces.geometry.attributes.levels.getComponent(vertex, index),
          0,
        );
      if (level(1) > hideFrom || level(2) > 0) continue;
      const vertex = corners[weights.indexOf(Math.max(...weights))];
      return {
        polygon: surface.polygonOf[faceIndex!],
        node: (surface.part[vertex] < 0.5 ? surface.from : surface.to)[vertex],
      };
    }
    return undefined;
  }

  /** After a render. Freeing the old materials any sooner would have their shader compiled afresh each time. */
  freeRetired(): void {
    for (const { geometry, material } of this.retired)
      for (const part of [geometry, material as Material]) part.dispose();
    this.retired = [];
  }

  private addSurface(surface: Surface, picture: Picture, look: Partial<Paint>, above?: Float32Array): void {
    const { colours, field, ink, meshLines } = picture;
    const attributes = attributesOf(surface, picture, above);
    const faces = draw(Faces, surface.triangles, attributes, {
      colours,
      stepped: field?.stepped,
      shading: 'flat',
      layer: 0,
      ...look,
    });
    this.parts.add(faces);
    if (look.hideBelow === undefined)
      this.solids.push({ faces, surface, hideFrom: look.hideFrom ?? Infinity });
    if (!meshLines) return;
    const paint = {
      colours: [ink],
      opacity: MESH_LINES,
      shading: 'none',
      hideFrom: look.hideFrom,
      layer: 2,
    } as const;
    this.parts.add(draw(LineSegments, surface.lines, attributes, paint));
  }

  private retire(group: Group): void {
    this.retired.push(...(group.children as Faces[]));
    group.clear();
  }
}

export const body = new Body();
