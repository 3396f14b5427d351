// What a script draws, and the mesh does not get.
import { expect, test } from 'vitest';
import { check } from '../../../app/index.ts';
import { writeCase } from '../../cases.ts';
import { lacksGmsh } from '../../meshes/mesh-files.ts';

const OCC = 'SetFactory("OpenCASCADE"); Mesh.MeshSizeMax = 1;';
const LAYERS = `${OCC} Rectangle(1) = {0, 0, 0, 4, 2}; Rectangle(2) = {0, 2, 0, 4, 2}; BooleanFragments{ Surface{:}; Delete; }{}`;
const BOXES = `${OCC} Box(1) = {0, 0, 0, 4, 2, 2}; Box(2) = {0, 2, 0, 4, 2, 2}; BooleanFragments{ Volume{:}; Delete; }{}`;
const WHOLE = `${LAYERS} Physical Surface("body") = {1, 2};`;

test.skipIf(lacksGmsh()).each([
  ['a surface', `${LAYERS} Physical Surface("body") = {1};`, /Surface 2 is in no physical group/],
  ['a volume', `${BOXES} Physical Volume("body") = {1};`, /Volume 2 is in no physical group/],
  [
    'a crack',
    `${WHOLE} Point(20) = {1.3, 1, 0}; Line(20) = {1, 20}; Physical Curve("crack") = {20};`,
    /"crack" lost part/,
  ],
  ['nothing', WHOLE, undefined],
  ['only a shape that lies apart', `${WHOLE} Disk(3) = {9, 9, 0, 1};`, undefined],
])('a script that leaves out %s', async (_, script, message) => {
  const isSolid = script.includes('Box');
  const study = {
    version: 2,
    mesh: { file: 'part.geo' },
    groups: { left: 'x == 0', right: 'x == 4' },
    model: { kinematics: isSolid ? '3d' : 'plane-stress', length: 2 },
    materials: [{ E: 1000, nu: 0, unbreakable: true }],
    boundaries: [
      { group: 'left', displacement: { x: 0, y: 0, ...(isSolid && { z: 0 }) } },
      { group: 'right', displacement: { x: 0.01 } },
    ],
    time: [{ to: 1, step: 1 }],
  };
  const { warnings } = await check(writeCase(study, { 'part.geo': `${script}\n` }));
  expect(warnings).toEqual(message ? [expect.stringMatching(message)] : []);
});
