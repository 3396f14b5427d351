// The one place that runs Gmsh.
import { spawn } from 'node:child_process';
import { MeshError } from '../../../meshes/mesh.ts';
import { findGmsh } from './find-gmsh.ts';

const KEPT_CHARACTERS = 65_536;
const LAST_WORDS_MILLISECONDS = 2000;
/** The longest that a timer can wait, in milliseconds. */
const LONGEST_WAIT = 2 ** 31 - 1;

interface GmshRun {
  readonly args: string[];
  readonly cwd: string;
  /** Where Gmsh looks for the user's saved options. An empty folder makes the mesh the same for every user. */
  readonly home: string;
  /** In seconds. */
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
}

interface GmshMessages {
  readonly errors: string[];
  readonly warnings: string[];
}

function messagesIn(output: string, kind: string): string[] {
  const lines = [...output.matchAll(new RegExp(`${kind} *: (.*)`, 'g'))].map(([, text]) => text.trim());
  // Gmsh ends with a summary, between rules.
  const summary = lines.findIndex((text) => text.startsWith('-----'));
  return [...new Set(summary < 0 ? lines : lines.slice(0, summary))];
}

function cannotStart(program: string, error: NodeJS.ErrnoException): MeshError {
  return new MeshError(
    `this file is meshed by Gmsh, and the program "${program}" ${error.code === 'ENOENT' ? 'was not found' : `cannot start (${error.code})`}. ` +
      'Install it (apt install gmsh, brew install gmsh, pip install gmsh, or from https://gmsh.info), and put it on the PATH or name it in ' +
      'CRACKFIELD_GMSH. mesh.polygon needs nothing installed',
  );
}

export function runGmsh({ args, cwd, home, timeLimit, signal }: GmshRun): Promise<GmshMessages> {
  signal?.throwIfAborted();
  const [program, ...script] = findGmsh();
  const child = spawn(program, [...script, ...args, '-v', '2', '-nopopup'], {
    cwd,
    env: { ...process.env, GMSH_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe'],
    windowsHide: true,
  });
  let output = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (output.length < KEPT_CHARACTERS) output += text;
  });
  let stopReason: unknown;
  const stop = (reason: unknown): void => {
    stopReason ??= reason;
    child.kill('SIGKILL');
  };
  // A program that a trusted script has started may hold the pipe open.
  child.on('exit', () => setTimeout(() => child.stderr.destroy(), LAST_WORDS_MILLISECONDS).unref());
  const tooSlow = `Gmsh was stopped after ${timeLimit} s. Look for an endless loop or a tiny cell size, or raise mesh.timeLimit`;
  const timer = setTimeout(() => stop(new MeshError(tooSlow)), Math.min(1000 * timeLimit, LONGEST_WAIT));
  const interrupt = (): void => stop(signal?.reason);
  signal?.addEventListener('abort', interrupt);
  return new Promise<GmshMessages>((resolve, reject) => {
    child.on('error', (error) => reject(cannotStart(program, error)));
    child.on('close', (status, killedBy) => {
      if (stopReason !== undefined) return reject(stopReason);
      const errors = messagesIn(output, 'Error');
      if (status !== 0 && errors.length === 0) errors.push(`it ended with ${killedBy ?? `status ${status}`}`);
      resolve({ errors, warnings: messagesIn(output, 'Warning') });
    });
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);
  });
}
