// What Abaqus's names say of an element.
import { HEXAHEDRON, LINE, PYRAMID, QUADRILATERAL, TETRAHEDRON, TRIANGLE, WEDGE } from '../shapes.ts';

export interface Topology {
  readonly shape: number;
  readonly nodes: number;
  /** The fewest nodes that a line may give, where that varies. */
  readonly fewest?: number;
}

/** The shape that has so many nodes. */
// prettier-ignore
const SOLIDS: Record<number, number> = {
  4: TETRAHEDRON, 10: TETRAHEDRON, 5: PYRAMID, 13: PYRAMID, 6: WEDGE, 15: WEDGE, 18: WEDGE,
  8: HEXAHEDRON, 20: HEXAHEDRON, 27: HEXAHEDRON,
};
const PLANES: Record<number, number> = {
  3: TRIANGLE,
  6: TRIANGLE,
  4: QUADRILATERAL,
  8: QUADRILATERAL,
  9: QUADRILATERAL,
};

const SOLID_NAME = /^(?:(?:C|DC|DCC|AC|EC|EMC|Q|QC|F|FC|COH|COD|GK)3D|SC|CSS)(\d+)/;
const PLANE_NAME =
  /^(?:CPEG?|CPS|CG?AX|(?:DC|DCC|AC|EMC|COH)(?:2D|AX)|GK(?:PS|PE|AX)|(?:M|R|SFM)3D|STRI|D?S)(\d)/;
const LINE_NAME = /^(?:T[23]D|DC1D|R2D|RB[23]D|RAX)([23])|^(?:B|PIPE)[23]([123])|^(?:SAX|MAX)([12])/;
/** Pore-pressure cohesive elements and gaskets have nodes in their midplane, or none at their corners. */
const ODD_INTERFACE = /^(COH|COD).*P|^GK.*(L|[PA][SEX]6|3D18)/;

export const isUserType = (name: string): boolean => /^V?U\d/.test(name);

/** Such an element may have no thickness, and then only joins two faces. */
export const mayBeInterface = (name: string): boolean => /^(CO[HD]|GK)/.test(name) || isUserType(name);

/** Incompatible modes, reduced integration, a hybrid pressure and continuum shells all relieve locking. */
export const isEnriched = (name: string): boolean =>
  /^(C3D|CPEG?|CPS|CG?AX|M3D)\d+[A-Z]*[IRH]|^(SC|CSS|S)\d/.test(name);

export const isReduced = (name: string): boolean => /^(C3D8|(CPEG?|CPS|CG?AX|M3D|S)4)R/.test(name);

const IDEALISATIONS = [
  ['generalised plane strain', /^CPEG/],
  ['plane strain', /^(CPE|GKPE)/],
  ['plane stress', /^(CPS|GKPS|M3D)/],
  ['axisymmetric with twist', /^CGAX/],
  ['axisymmetric', /^(C|DC|DCC|AC|COH|GK)AX/],
  ['shell', /^(S\d|STRI)/],
] as const;
export type Idealisation = (typeof IDEALISATIONS)[number][0];

/** The body that a 2D element stands for, if its name says. */
export const idealisationOf = (name: string): Idealisation | undefined =>
  IDEALISATIONS.find(([, pattern]) => pattern.test(name))?.[0];

export function topologyOf(nodes: number, solid: boolean): Topology | undefined {
  const shapes = solid ? SOLIDS : PLANES;
  return nodes in shapes ? { shape: shapes[nodes], nodes } : undefined;
}

export function builtInTopology(name: string): Topology | undefined {
  if (ODD_INTERFACE.test(name)) return undefined;
  if (name.startsWith('C3D27')) return { shape: HEXAHEDRON, nodes: 27, fewest: 21 };
  if (name.startsWith('C3D15V')) return { shape: WEDGE, nodes: 18, fewest: 15 };
  const [solid, plane, line] = [SOLID_NAME, PLANE_NAME, LINE_NAME].map((pattern) => pattern.exec(name));
  if (line) return { shape: LINE, nodes: line[1] === '3' || (line[2] ?? line[3]) === '2' ? 3 : 2 };
  const digits = solid?.[1] ?? plane?.[1];
  return digits === undefined ? undefined : topologyOf(Number(digits), solid !== null);
}
