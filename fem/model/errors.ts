/** Where a value stands in the description of a model, such as `['materials', 0, 'nu']`. */
export type KeyPath = readonly (string | number)[];

/** A model that cannot be solved as described. The message gives the cause and the fix. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(
    readonly path: KeyPath,
    message: string,
  ) {
    super(message);
  }
}

/** A solve that failed on a model that passed its checks. The message gives the place, the cause and the fix. */
export class NumericalError extends Error {
  override readonly name = 'NumericalError';
}
