// Steps in a quantity that keeps rising while the load factor t falls.
import type { Model } from './model.ts';

export const CRACK_SIZE = 'crack-size';

export type Control = NonNullable<Model['control']>;

/** The controlled quantity's column in the history. */
export const controlledName = ({ by }: Control): string =>
  by === CRACK_SIZE ? 'crack_size' : `${by}.opening`;
