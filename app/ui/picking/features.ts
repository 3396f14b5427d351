// What a click on a boundary facet means: the whole flat or round edge or face that it is part of.
import { SMOOTH } from '../../../meshes/facet-geometry.ts';
import { nodesOf, pointAt, type Mesh } from '../../../meshes/mesh.ts';
import { surfaceOf, type Surface } from '../../../meshes/surface.ts';
import { fitCylinder, fitPlane, type Fit } from './fits.ts';
import { facetSize } from './skin.ts';

/** Allows for coordinates that a file gives to six digits. */
const FLAT = Math.cos(2e-3);
/** A flat stretch is a face of its own if it is this much larger than a stretch that it runs into smoothly. */
const DOMINANT = 2.5;

export interface Feature {
  facets: number[];
  nodes: Int32Array;
  fit: Fit;
}

function flood(surface: Surface, seed: number, joins: (from: number, to: number) => boolean): number[] {
  const found = new Set([seed]);
  for (const facet of found)
    for (const { other } of surface.ridgesOf(facet)) if (joins(facet, other)) found.add(other);
  return [...found];
}

export class Features {
  private readonly surface: Surface;
  private readonly stretches = new Map<number, { facets: number[]; size: number; isFace?: boolean }>();
  private readonly known = new Map<number, Feature>();

  constructor(private readonly mesh: Mesh) {
    this.surface = surfaceOf(mesh);
  }

  /** A curve that is not a circle falls apart into its flat stretches. */
  at(seed: number): Feature {
    const known = this.known.get(seed);
    if (known) return known;
    const curved = this.isFlatFace(seed)
      ? undefined
      : flood(this.surface, seed, (from, to) => this.isSmooth(from, to) && !this.isFlatFace(to));
    const flat = this.stretchAt(seed).facets;
    const feature =
      (curved && curved.length > flat.length && this.fitted(curved, fitCylinder)) ||
      this.fitted(flat, fitPlane)!;
    for (const facet of feature.facets) this.known.set(facet, feature);
    return feature;
  }

  private fitted(facets: number[], fitting: typeof fitCylinder): Feature | undefined {
    const { mesh, surface } = this;
    const nodes = Int32Array.from(
      new Set(facets.flatMap((facet) => [...nodesOf(surface.facets, facet)])),
    ).sort();
    const fit = fitting({
      dimension: mesh.dimension,
      points: Array.from(nodes, (node) => pointAt(mesh, node)),
      polygons: facets.map((facet) =>
        Array.from(nodesOf(surface.facets, facet), (node) => pointAt(mesh, node)),
      ),
      normals: facets.map((facet) => surface.normal(facet)),
    });
    return fit && { facets, nodes, fit };
  }

  private isSmooth(from: number, to: number): boolean {
    return this.surface.cosine(from, to) >= SMOOTH;
  }

  private stretchAt(seed: number): { facets: number[]; size: number; isFace?: boolean } {
    if (!this.stretches.has(seed)) {
      const facets = flood(this.surface, seed, (_, to) => this.surface.cosine(seed, to) >= FLAT);
      const stretch = { facets, size: facets.reduce((sum, facet) => sum + facetSize(this.mesh, facet), 0) };
      for (const facet of facets) this.stretches.set(facet, stretch);
    }
    return this.stretches.get(seed)!;
  }

  /** As opposed to one of the strips that a curved face is made of. */
  private isFlatFace(seed: number): boolean {
    const stretch = this.stretchAt(seed);
    const dominates = (facet: number): boolean =>
      this.surface
        .ridgesOf(facet)
        .some(
          ({ other }) => this.isSmooth(facet, other) && stretch.size > DOMINANT * this.stretchAt(other).size,
        );
    return (stretch.isFace ??=
      stretch.facets.length >= this.mesh.dimension && stretch.facets.some(dominates));
  }
}
