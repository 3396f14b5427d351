/** `shortfall`: a comparison differs, or a sweep has runs that did not complete. */
export const EXIT = { done: 0, shortfall: 1, badInput: 2, numericalFailure: 3, interrupted: 130 };
