import type { Parts } from '../partition/parts.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import { CoarseSpace } from './coarse-space.ts';
import { rigidGroups } from './groups.ts';
import { ENTRY_JUMP, materialRegions, MODULUS_JUMP, type Regions } from './materials.ts';
import type { DecompositionOptions } from './options.ts';
import { overlapping, partitionNodes } from './partitioner.ts';
import { schwarzOperators, type Operator } from './schwarz.ts';
import { SubdomainFactors } from './subdomain-factors.ts';
import { tuningFor } from './tuning.ts';

/** From the mesh's moduli, or for a bare matrix from the first entry of each block. */
function regionsOf({ pattern, size, values }: BlockMatrix, layout?: Layout): Regions {
  if (layout?.moduli) return materialRegions(pattern, layout.moduli(pattern), MODULUS_JUMP);
  const magnitudes = new Float64Array(pattern.columns.length).map((_, entry) =>
    Math.abs(values[entry * size * size]),
  );
  return materialRegions(pattern, magnitudes, ENTRY_JUMP);
}

/** The preconditioner of Lingen et al. 2012, section 3.3: Schwarz on the subdomains, and the coarse space. */
export class TwoLevel {
  /** On additive Schwarz, for conjugate gradients. */
  readonly symmetric: Operator;
  /** On restricted additive Schwarz, for GMRES. */
  readonly restricted: Operator;
  readonly factors: SubdomainFactors;
  private readonly regions: Regions;
  private readonly subdomains: Parts;
  private readonly coarse?: CoarseSpace;
  private readonly softened: () => Uint8Array;
  /** The soft nodes for which the groups were made. */
  private soft?: Uint8Array;

  constructor(
    private readonly matrix: BlockMatrix,
    options: DecompositionOptions & { layout?: Layout },
  ) {
    const { layout, coarse = true, correction = 'multiplicative', followCracks = true } = options;
    const { pattern } = matrix;
    const overlap = options.overlap ?? tuningFor(pattern.rows, pattern.columns.length).overlap;
    this.regions = regionsOf(matrix, layout);
    this.subdomains = partitionNodes(pattern, this.regions, options);
    this.factors = new SubdomainFactors(matrix, overlapping(pattern, this.subdomains, overlap));
    const none = new Uint8Array(pattern.rows);
    this.softened = () => (followCracks && layout?.softened?.()) || none;

    const { additive, restricted } = schwarzOperators(matrix, this.factors, this.subdomains);
    [this.symmetric, this.restricted] = [additive, restricted];
    if (!coarse) return;
    const space = (this.coarse = new CoarseSpace(matrix, this.factors.diagonal, this.subdomains, layout));
    this.symmetric = correction === 'additive' ? space.added(additive) : space.around(additive);
    this.restricted = correction === 'additive' ? space.added(restricted) : space.after(restricted);
  }

  update(): void {
    const { matrix, factors, coarse } = this;
    factors.update();
    if (!coarse) return;
    const soft = this.softened();
    if (!this.soft || Buffer.compare(soft, this.soft) !== 0)
      coarse.regroup(rigidGroups(matrix, factors.diagonal, this.subdomains, this.regions, soft));
    this.soft = soft;
    coarse.update();
  }

  facts(): Record<string, number> {
    const { coarse } = this;
    return {
      domains: this.subdomains.count,
      ...(coarse && { groups: coarse.groups, coarseModes: coarse.rank }),
      ...this.factors.facts(),
    };
  }
}
