// Under `ulimit -v` Node.js needs a flag that it takes only as it starts, so the command starts itself again.
import { fork } from 'node:child_process';
import { solverProcessOptions } from '../../solver/threads/address-space.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The app solves only in its engines. Those and a sweep's workers are started with the flag. */
const EXEMPT = ['app', 'sweep-worker'];

/** Returns whether another process has taken the command over. This one then passes signals on, and ends as it does. */
export function relaunchIfNeeded(program: string, args: string[]): boolean {
  const { execArgv, env } = solverProcessOptions();
  if (execArgv.length === 0 || EXEMPT.includes(args[0])) return false;
  if (execArgv.every((flag) => process.execArgv.includes(flag))) {
    // The first process cannot pass SIGKILL on.
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL')).channel?.unref();
    return false;
  }
  const child = fork(program, args, { execArgv: [...process.execArgv, ...execArgv], env });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    else process.exit(code);
  });
  return true;
}
