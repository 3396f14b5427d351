// What a click on a boundary facet means: the whole flat or round edge or face that it is part of.
import { SMOOTH } from '../../../meshes/facet-geometry.ts';
import { nodesOf, pointAt, type Mesh } from '../../../meshes/mesh.ts';
import { dot } from '../../../meshes/points.ts';
import { fitCylinder, fitPlane, type Fit } from './fits.ts';
import { skinOf, type Skin } from './skin.ts';

/** Allows for coordinates that a file gives to six digits. */
const FLAT = Math.cos(2e-3);
/** A flat stretch is a face of its own if it is this much larger than a stretch that it runs into smoothly. */
const DOMINANT = 2.5;

export interface Feature {
  facets: number[];
  nodes: Int32Array;
  fit: Fit;
}

function flood({ neighbours }: Skin, seed: number, joins: (from: number, to: number) => boolean): number[] {
  const found = new Set([seed]);
  for (const facet of found) for (const next of neighbours[facet]) if (joins(facet, next)) found.add(next);
  return [...found];
}

export class Features {
  private readonly skin: Skin;
  private readonly stretches = new Map<number, { facets: number[]; size: number; isFace?: boolean }>();
  private readonly known = new Map<number, Feature>();

  constructor(private readonly mesh: Mesh) {
    this.skin = skinOf(mesh);
  }

  /** A curve that is not a circle falls apart into its flat stretches. */
  at(seed: number): Feature {
    const known = this.known.get(seed);
    if (known) return known;
    const curved = this.isFlatFace(seed)
      ? undefined
      : flood(this.skin, seed, (from, to) => this.isSmooth(from, to) && !this.isFlatFace(to));
    const flat = this.stretchAt(seed).facets;
    const feature =
      (curved && curved.length > flat.length && this.fitted(curved, fitCylinder)) ||
      this.fitted(flat, fitPlane)!;
    for (const facet of feature.facets) this.known.set(facet, feature);
    return feature;
  }

  private fitted(facets: number[], fitting: typeof fitCylinder): Feature | undefined {
    const { mesh, skin } = this;
    const nodes = Int32Array.from(
      new Set(facets.flatMap((facet) => [...nodesOf(skin.facets, facet)])),
    ).sort();
    const fit = fitting({
      dimension: mesh.dimension,
      points: Array.from(nodes, (node) => pointAt(mesh, node)),
      polygons: facets.map((facet) => Array.from(nodesOf(skin.facets, facet), (node) => pointAt(mesh, node))),
      normals: facets.map((facet) => skin.normals[facet]),
    });
    return fit && { facets, nodes, fit };
  }

  private isSmooth(from: number, to: number): boolean {
    return dot(this.skin.normals[from], this.skin.normals[to]) >= SMOOTH;
  }

  private stretchAt(seed: number): { facets: number[]; size: number; isFace?: boolean } {
    if (!this.stretches.has(seed)) {
      const { normals, sizes } = this.skin;
      const facets = flood(this.skin, seed, (_, to) => dot(normals[seed], normals[to]) >= FLAT);
      const stretch = { facets, size: facets.reduce((sum, facet) => sum + sizes[facet], 0) };
      for (const facet of facets) this.stretches.set(facet, stretch);
    }
    return this.stretches.get(seed)!;
  }

  /** As opposed to one of the strips that a curved face is made of. */
  private isFlatFace(seed: number): boolean {
    const stretch = this.stretchAt(seed);
    const dominates = (facet: number): boolean =>
      this.skin.neighbours[facet].some(
        (next) => this.isSmooth(facet, next) && stretch.size > DOMINANT * this.stretchAt(next).size,
      );
    return (stretch.isFace ??=
      stretch.facets.length >= this.mesh.dimension && stretch.facets.some(dominates));
  }
}
