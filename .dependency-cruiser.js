// Imports run one way: app → fem → solver, meshes.
import { folderCycles } from './scripts/folder-cycles.js';

/** The folders of app. Each imports only from those before it. */
const APP_LAYERS = [
  'base',
  'formats',
  'case',
  'results',
  'pictures',
  'run',
  'workflows',
  'server',
  'ui',
  'desktop',
  'cli',
];
/** Within these, no two folders import each other, directly or through others. */
const WITHOUT_FOLDER_CYCLES = ['app', 'fem', 'meshes', 'solver'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const filesOf = (folder) => ({ path: `^${folder}/[^/]+$` });

export default {
  forbidden: [
    ...APP_LAYERS.map((layer, place) =>
      forbid(
        `${layer}-imports-only-lower-layers`,
        { path: `^app/${layer}/` },
        { path: '^app/', pathNot: `^app/(${APP_LAYERS.slice(0, place + 1).join('|')})/` },
      ),
    ),
    forbid(
      'app-files-lie-in-a-layer',
      { path: '^app/', pathNot: `^app/(index\\.ts$|(${APP_LAYERS.join('|')})/)` },
      {},
    ),
    ...WITHOUT_FOLDER_CYCLES.flatMap(folderCycles).map(([from, to]) =>
      forbid('no-folder-cycles', filesOf(from), filesOf(to)),
    ),
    forbid('fem-knows-no-app', { path: '^fem/' }, { path: '^app/' }),
    forbid('solver-stands-alone', { path: '^solver/' }, { path: '^(app|fem|meshes)/' }),
    forbid('meshes-stand-alone', { path: '^meshes/' }, { path: '^(app|fem|solver)/' }),
    forbid('fem-and-meshes-do-no-io', { path: '^(fem|meshes)/' }, { dependencyTypes: ['core'] }),
    forbid('ui-imports-no-node', { path: '^app/ui/' }, { dependencyTypes: ['core'] }),
    forbid(
      'ui-reaches-the-server-by-messages',
      { path: '^app/ui/' },
      { path: '^app/server/', pathNot: '/protocol/(app-state|messages|wire)\\.ts$' },
    ),
    forbid('only-the-shell-knows-electron', { pathNot: '^app/desktop/' }, { path: 'node_modules/electron/' }),
    forbid(
      'source-knows-no-tests',
      { path: '^(app|fem|meshes|solver)/' },
      { path: '^(test|bench|scripts)/' },
    ),
    forbid('kernels-are-reached-through-a-workspace', { pathNot: '/kernels/' }, { path: '^[a-z]+/kernels/' }),
    forbid('no-cycles', {}, { circular: true }),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
