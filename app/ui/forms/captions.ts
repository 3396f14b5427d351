// What the forms call each key. One that is not here is spelt out from its name.
import type { KeyPath } from '../../../fem/model/errors.ts';
import { AXES } from '../../../fem/model/model.ts';
import type { Quantity } from '../../base/units.ts';
import { capitalised } from '../../base/wording.ts';

interface Caption {
  label: string;
  quantity?: Quantity;
  /** In place of the schema's description. */
  help?: string;
}

const length = (label: string, help?: string): Caption => ({ label, quantity: 'length', help });
const stress = (label: string, help?: string): Caption => ({ label, quantity: 'stress', help });

/** By the key, or by its parent and the key. */
const CAPTIONS: Record<string, Caption | undefined> = {
  title: { label: 'Title', help: 'Shown on plots and in reports' },
  'units.length': { label: 'Length unit' },
  'units.force': { label: 'Force unit' },
  file: { label: 'Mesh file' },
  from: length('From'),
  to: length('To'),
  'outline.from': length('Corner', ''),
  'outline.to': length('Opposite corner', ''),
  center: length('Centre', ''),
  radius: length('Radius'),
  'holes.radius': length('Radius', ''),
  through: length('Through'),
  points: length('Points'),
  along: length('Along'),
  at: length('At'),
  within: length('Within'),
  size: length('Cell size'),
  'polygon.size': length('Cell size', 'Where nothing asks for less. Left blank, it suits ℓ and the part'),
  'specimen.width': length('Width W'),
  'specimen.crack': length('Crack a'),
  'specimen.height': length('Arm height'),
  depth: length('Depth'),
  extrude: length('Extrude by'),
  outline: length('Outline'),
  slits: length('Slits'),
  holes: length('Holes'),
  regions: length('Regions'),
  nodes: length('Named points'),
  refine: { label: 'Refinements' },
  cells: { label: 'Cell shape' },
  adapt: { label: 'Refine at the crack' },
  kinematics: { label: 'Kinematics', help: 'Plane stress suits a thin sheet, and plane strain a thick part' },
  thickness: length('Thickness'),
  'model.length': length(
    'Length scale ℓ',
    'The width over which a crack is smeared. Cells along it must be ℓ/2 or less. auto takes it from the strength or the geometry',
  ),
  'model.damage': {
    label: 'Crack law',
    help: 'AT1 stays elastic up to its strength; AT2 softens from the start; PF-CZM takes the strength as an input; none gives a stress analysis',
  },
  split: {
    label: 'Energy split',
    help: 'Keeps compression from breaking the material. Choose one for bending or shear',
  },
  gammaStar: { label: 'γ*' },
  E: stress("Young's modulus E", 'The stiffness of a bar'),
  nu: { label: "Poisson's ratio ν", help: 'Between −1 and 0.5' },
  lambda: stress("Lamé's constant λ", 'With μ, in place of E and ν'),
  mu: stress('Shear modulus μ', 'With λ; or alone, in anti-plane shear'),
  Gc: { label: 'Toughness Gc', quantity: 'toughness' },
  KIc: {
    label: 'Toughness KIc',
    quantity: 'intensity',
    help: 'In place of Gc. From a data sheet, type its unit too: 1.2 MPa√m',
  },
  correctToughness: { label: 'Correct Gc for the cells' },
  strength: stress('Tensile strength'),
  expansion: { label: 'Expansion α', help: 'Strain for each degree, such as 12e-6 for steel' },
  temperature: {
    label: 'Temperature',
    help: 'An expression of x, y, z and t. Each material then needs its thermal expansion',
  },
  referenceTemperature: { label: 'Reference temperature' },
  unbreakable: {
    label: 'Unbreakable',
    help: 'For grips, pins and pads: they take no damage, and need no Gc',
  },
  'boundaries.damage': { label: 'Damage here', help: 'Keeps a crack from starting at a support or a load' },
  sharpTips: { label: 'Sharp slit tips' },
  atFailure: { label: 'Stop at failure' },
  wholeGrips: { label: 'Grips count shared nodes' },
  join: { label: 'Join touching pieces' },
  scale: { label: 'Scale by' },
  'materials.group': { label: 'Applies to', help: '' },
  'boundaries.group': { label: 'Acts on', help: '' },
  'boundaries.displacement': length('Displacement', '0 holds it, and an expression of t moves it'),
  force: { label: 'Force', quantity: 'force' },
  rigid: {
    label: 'Rigid',
    help: 'The group moves as one body. With its rotation left free, a rigid hole is a pin',
  },
  'boundaries.center': length(
    'Centre',
    'The point whose motion and forces are given. The centroid, unless it is set',
  ),
  rotation: { label: 'Rotation', help: 'In radians. Empty leaves it free' },
  moment: { label: 'Moment', quantity: 'energy' },
  spring: { label: 'Spring', quantity: 'toughness', help: 'The stiffness of the whole group, to the ground' },
  gravity: {
    label: 'Gravity',
    help: 'An acceleration, such as −9810 in mm and s. Every material then needs a density',
  },
  traction: stress('Traction'),
  pressure: stress('Pressure'),
  initialDamage: {
    label: 'Initial damage',
    help: 'From 0 to 1. An expression of x, y and z gives a blurred flaw',
  },
  'time.to': { label: 'Until t' },
  'time.step': { label: 'Step size' },
  'control.by': { label: 'Steps in', help: 'For a gauge, add a probe between two points' },
  'control.step': { label: 'Step size' },
  forceFraction: { label: 'Stop at force fraction' },
  maxPasses: { label: 'Most passes' },
  maxIterations: { label: 'Most iterations' },
  'solver.tolerance': { label: 'Tolerance', help: 'Of each linear solve, as a part of its right-hand side' },
  'solver.displacement': { label: 'Method', help: 'auto chooses from the size and the kind of the model' },
  'solver.damage': { label: 'Method', help: 'auto chooses from the size and the kind of the model' },
  every: { label: 'Save fields every' },
  intensityFactors: { label: 'Stress intensity factors' },
  between: length('Between'),
  jRadius: length('J-integral radius'),
};

export function captionOf(path: KeyPath): Caption {
  const names = path.filter((key) => typeof key === 'string');
  const key = names.at(-1) ?? '';
  const known = [names.slice(-2).join('.'), key].find((name) => Object.hasOwn(CAPTIONS, name));
  if (known) return CAPTIONS[known]!;
  return { label: capitalised(key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)) };
}

/** Keys that add nothing to the name of a value under them. */
const IMPLIED = /^(mesh\.(rectangle\.|box\.|polygon\.)?|model\.|stop\.|materials\.0\.)/;

/** A value's name away from its form, such as "Holes 1, Centre x" for mesh.polygon.holes.0.center.0. */
export function nameOf(dotted: string): string {
  const path = dotted.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  if (path[0] === 'parameters' || path[0] === 'groups') return path.slice(1).join('.');
  const first = path.length - dotted.replace(IMPLIED, '').split('.').length;
  const words = path.map((key, depth) => {
    const isLast = depth === path.length - 1;
    if (typeof key === 'number') return ` ${(isLast && AXES[key]) || key + 1}`;
    return /^[xyz]$/.test(key) ? ` ${key}` : `, ${captionOf(path.slice(0, depth + 1)).label}`;
  });
  return words.slice(first).join('').replace(/^, /, '');
}
