// Slurm's programs. They are started with a list of arguments, and never through a shell.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '../../../base/errors.ts';

const PATIENCE_MILLISECONDS = 120_000;
const MAX_OUTPUT_BYTES = 100e6;
/** A list of more indices than this could pass the length that one argument may have. */
const MAX_ARRAY_SIZE = 10_000;

export class SlurmIsAbsent extends InputError {}

/** Returns what the program prints. */
export async function slurm(program: string, args: string[]): Promise<string> {
  // A user's own defaults for squeue and scancel are filters, and would hide the sweep's jobs.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)),
  );
  try {
    const options = { env, timeout: PATIENCE_MILLISECONDS, maxBuffer: MAX_OUTPUT_BYTES };
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    const { code, stderr } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT') {
      throw new SlurmIsAbsent(
        `Slurm's ${program} is not on the PATH. Start the sweep on the cluster's login node, or use --engine local.`,
      );
    }
    const said = stderr?.replaceAll(`${program}: error: `, '').trim().split('\n').join('; ');
    throw new InputError(`${program} failed: ${said?.replace(/\.$/, '') || 'it gave no answer'}.`);
  }
}

/** Whether sbatch refused because of a limit on the jobs in the queue, in which each task of an array counts. */
export function isQueueFull(error: unknown): boolean {
  if (!(error instanceof InputError)) return false;
  // Slurm ends every refusal by policy with the same words, and names the limit before them, though not in every version.
  const limit = /\b(QOS|Assoc)?(Max|Min|Grp)[A-Z]\w+/.exec(error.message)?.[0];
  return limit ? limit.includes('Submit') : error.message.includes('job submit limit');
}

export interface Cluster {
  /** The most tasks in one job array, whose indices start at 0. */
  readonly arraySize: number;
  /** Whether a job is held to the memory that it asks for. */
  readonly countsMemory: boolean;
}

/** From what `scontrol show config` prints. */
export function parseCluster(config: string): Cluster {
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/m];
  const arraySize = Math.min(
    MAX_ARRAY_SIZE,
    ...limits.map((limit) => Number(limit.exec(config)?.[1] ?? Infinity)),
  );
  if (arraySize > 0) return { arraySize, countsMemory: /^SelectTypeParameters\s*=.*_MEMORY/im.test(config) };
  throw new InputError(
    'this cluster has job arrays turned off. Run the sweep with --engine local, inside one job of many cores.',
  );
}
