// All that the page and the server say to each other. The page imports only the types.
import * as z from 'zod';
import { FIELD_NAMES } from '../../../fem/model/fields.ts';
import type { Mesh } from '../../../meshes/mesh.ts';
import { ORDERS } from '../../run/workers/protocol.ts';
import type { AppState, Row } from './app-state.ts';

const path = z.string().min(1).max(4096);
const text = z.string().max(1e6, 'a case may have up to 1 MB');
const system = z.enum(FIELD_NAMES);
const purpose = z.enum(['any', 'mesh', 'results', 'save']);
const nothing = z.object({});

/** What the page may ask, and with which arguments. */
export const REQUESTS = {
  setTheme: z.object({ theme: z.enum(['system', 'light', 'dark']) }),
  browse: z.object({ path: path.optional(), purpose }),
  chooseNatively: z.object({ purpose }),
  open: z.object({ path, trust: z.boolean().optional() }),
  openExample: z.object({ name: path }),
  create: z.object({ shape: z.enum(['plate', 'block']) }),
  recover: nothing,
  close: nothing,
  edit: z.object({ id: z.number(), text }),
  save: z.object({ path: path.optional(), overwrite: z.boolean() }),
  pathFromCase: z.object({ path }),
  trust: nothing,
  check: z.object({ spectrum: z.boolean() }),
  structure: z.object({ system }),
  timeMethods: z.object({ system }),
  cancel: z.object({ task: z.enum(['check', 'timings']) }),
  sweep: z.object({
    vary: z.array(text),
    samples: z.number().optional(),
    table: z.object({ name: path, bytes: z.instanceof(Uint8Array) }).optional(),
  }),
  resumeSweep: nothing,
  stopSweep: nothing,
  warmUp: nothing,
  run: z.object({ paused: z.boolean() }),
  resume: nothing,
  control: z.object({ order: z.enum(ORDERS) }),
  showResults: z.object({ path }),
  steps: z.object({ from: z.int().nonnegative() }),
  frame: z.object({ step: z.int(), arrays: z.array(z.string()).max(5), knownMesh: z.string().optional() }),
  historyFile: nothing,
  report: z.object({ of: z.enum(['run', 'sweep']) }),
  readRun: z.object({ path }),
  readCurve: z.object({ name: path, bytes: z.instanceof(Uint8Array) }),
};

export type RequestName = keyof typeof REQUESTS;
export type Arguments<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;
export type Purpose = z.output<typeof purpose>;
export type FileKind = 'folder' | 'case' | 'mesh' | 'results' | 'sweep';

export interface Listing {
  folder: string;
  /** Absent at the root. */
  parent?: string;
  separator: string;
  entries: { name: string; path: string; kind: FileKind }[];
  places: { name: string; path: string }[];
  /** The entry that was asked for, if it was not a plain folder. */
  chosen?: string;
}

export interface Steps {
  /** Of the results that they belong to. */
  id: number;
  rows: Row[];
  /** All the steps whose fields can be shown. */
  frames: number[];
}

export interface Frame {
  step: number;
  meshId: string;
  /** A mesh that the page has already is only named: that of its last frame, or that of the model. */
  mesh: Mesh | 'known' | 'model';
  arrays: Record<string, Float32Array>;
}

interface Answers {
  browse: Listing;
  chooseNatively: string | undefined;
  save: 'saved' | 'exists' | 'changed';
  pathFromCase: string;
  steps: Steps | undefined;
  frame: Frame | undefined;
  historyFile: Uint8Array;
  report: Uint8Array;
  readRun: { name: string; rows: Row[] };
  readCurve: { name: string; values: number[] }[];
}

export type Answer<Name extends RequestName> = Name extends keyof Answers ? Answers[Name] : void;

export type Handlers = {
  [Name in RequestName]: (args: Arguments<Name>) => Answer<Name> | Promise<Answer<Name>>;
};

/** What the desktop's menus can ask of the page. */
export type MenuAction =
  | 'home'
  | 'open'
  | 'openResults'
  | 'save'
  | 'saveAs'
  | 'undo'
  | 'redo'
  | 'check'
  | 'run'
  | 'step'
  | 'stop'
  | 'exportPicture'
  | 'exportAnimation'
  | 'exportTable'
  | 'exportReport'
  | 'help';

export interface PageMessage {
  id: number;
  name: RequestName;
  args: unknown;
}

export type ServerMessage =
  | { type: 'state'; changes: Partial<AppState> }
  | { type: 'answer'; id: number; answer?: unknown; error?: string }
  | { type: 'menu'; action: MenuAction }
  /** The desktop has been asked to open a file. */
  | { type: 'open'; path: string };
