// What a process and a worker that it has forked say to each other.
import type { Fault } from '../../case/case-document.ts';

export interface Job<Input, Output, Event = never> {
  input: Input;
  output: Output;
  /** What it reports while it works. */
  event: Event;
}

/** The jobs that one kind of worker does, by name. */
export type JobTable<Jobs> = Record<keyof Jobs, Job<unknown, unknown, unknown>>;

export const ORDERS = ['pause', 'step', 'continue', 'stop'] as const;
export type Order = (typeof ORDERS)[number];

/** Does a job, in the worker's process. */
export type Handler<Of extends Job<unknown, unknown, unknown>> = (
  input: Of['input'],
  context: {
    /** Aborts at the order to stop. */
    signal: AbortSignal;
    emit(event: Of['event']): void;
    /** Calls back with each order. */
    obey(listener: (order: Order) => void): void;
  },
) => Promise<Of['output']>;

export type Request<Jobs> = { name: keyof Jobs; input: unknown } | { order: Order };

/** `refusal` is the message of an `InputError`. Without it, the input is not to blame for the faults. */
export type Outcome = { output: unknown } | { faults: Fault[]; refusal?: string };
export type Reply = { event: unknown } | (Outcome & { residentBytes: number });
