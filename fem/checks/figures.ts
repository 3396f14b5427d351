// Figures as warnings give them.

export const round = (value: number, digits: number = 3): number => Number(value.toPrecision(digits));

/** "30%" or "2.5 times", for a ratio above 1. */
export const excess = (ratio: number): string =>
  ratio < 1.95 ? `${Math.round(round(100 * (ratio - 1), 2))}%` : `${round(ratio, 2)} times`;
