export const EXIT = { done: 0, badInput: 2, numericalFailure: 3, interrupted: 130 };
