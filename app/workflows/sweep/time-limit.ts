import { InputError } from '../../base/errors.ts';

const SECONDS: Record<string, number> = { s: 1, m: 60, min: 60, h: 3600, d: 86_400 };
/** A timer holds 24 days at most. */
const MAX_DAYS = 21;

/** Seconds, from 90s, 30m, 1.5h, 2d, or from 1:30:00 and 2-00:00:00 as Slurm writes them. */
export function parseTimeLimit(text: string): number {
  const short = /^(\d*\.?\d+) ?(s|m|min|h|d)$/.exec(text.trim().toLowerCase());
  const clock = /^(?:(\d+)-)?(\d+):([0-5]\d):([0-5]\d)$/.exec(text.trim());
  const seconds = short
    ? Number(short[1]) * SECONDS[short[2]]
    : ['d', 'h', 'm', 's'].reduce((sum, unit, at) => sum + SECONDS[unit] * Number(clock?.[at + 1] ?? 0), 0);
  if (seconds > 0 && seconds <= MAX_DAYS * SECONDS.d) return seconds;
  throw new InputError(
    `--time-limit ${text}: give a time with its unit, such as 90s, 30m, 2h or 1:30:00, of up to ${MAX_DAYS} days.`,
  );
}

export function timeLimitSignal(seconds?: number): AbortSignal {
  return seconds === undefined
    ? new AbortController().signal
    : AbortSignal.timeout(Math.ceil(1000 * seconds));
}
