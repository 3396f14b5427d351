// One writer to a folder. Each leaves an empty file whose name says who it is, and then looks for others,
// so there is no lock to take over, and none that outlives a killed process.
import {
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { removeWhenFree, sleep } from '../base/busy-files.ts';
import { InputError } from '../base/errors.ts';
import { makeFolder } from '../base/make-folder.ts';
import { writingTo } from '../formats/folder-layout.ts';

const LOCK = /^\.lock-(?<host>.+)-(?<pid>\d+)-(?<birth>\d*)-\d+$/;
/** A process on another machine is known to live only by touching its file. */
const HEARTBEAT_MILLISECONDS = 5_000;
const STALE_MILLISECONDS = 90_000;
/** Two that start at once each see the other, so both step back and try again. */
const TRIES = 4;
const RETRY_MILLISECONDS = 40;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** With Linux's namespace, since a container has process numbers of its own. */
function thisHost(): string {
  const namespace = attempt(() => readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')) ?? '';
  return `${hostname()
    .replace(/[^\w.-]/g, '_')
    .slice(0, 100)}+${namespace}`;
}

/** When a living process started, where the system tells: that sets it apart from a later one of its number. */
function birthOf(pid: number): string | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  if (status !== undefined) {
    const [state, ...fields] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? undefined : fields[18];
  }
  try {
    process.kill(pid, 0);
    return '';
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? '' : undefined;
  }
}

function isAlive(folder: string, name: string): boolean {
  const { host, pid, birth } = LOCK.exec(name)!.groups!;
  if (host === thisHost()) return [birth, ''].includes(birthOf(Number(pid))!);
  return Date.now() - (attempt(() => statSync(join(folder, name)).mtimeMs) ?? 0) < STALE_MILLISECONDS;
}

const locksIn = (folder: string): string[] => readdirSync(folder).filter((name) => LOCK.test(name));

export function isLocked(folder: string): boolean {
  return existsSync(folder) && locksIn(folder).some((name) => isAlive(folder, name));
}

function refusal(folder: string, name: string): InputError {
  const { host, pid } = LOCK.exec(name)!.groups!;
  const elsewhere = host !== thisHost();
  return new InputError(
    `${folder} is in use: process ${pid}${elsewhere ? ` on ${host.split('+')[0]}` : ''} is writing to it. ` +
      `Wait for that to end, stop it, or choose another folder with --out. If it has died, ` +
      `${elsewhere ? `try again in ${STALE_MILLISECONDS / 1000} s` : `delete ${join(folder, name)}`}.`,
  );
}

/** Makes the folder if need be, and takes it for this process. Returns the function that gives it up. */
export function lockFolder(folder: string): () => void {
  const own = `.lock-${thisHost()}-${process.pid}-${birthOf(process.pid)}-${Math.floor(Math.random() * 1e9)}`;
  const path = join(folder, own);
  writingTo(folder, () => {
    makeFolder(folder);
    for (let tries = 1; ; tries++) {
      writeFileSync(path, '');
      const others = locksIn(folder).filter((name) => name !== own);
      const rival = others.find((name) => isAlive(folder, name));
      if (!rival) return others.forEach((name) => attempt(() => rmSync(join(folder, name))));
      removeWhenFree(path);
      if (tries === TRIES) throw refusal(folder, rival);
      sleep(Math.random() * RETRY_MILLISECONDS);
    }
  });
  const beat = (): void => attempt(() => utimesSync(path, new Date(), new Date()));
  const heartbeat = setInterval(beat, HEARTBEAT_MILLISECONDS).unref();
  return () => {
    clearInterval(heartbeat);
    attempt(() => removeWhenFree(path));
  };
}
