// Numbers as spreadsheets show them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5.

export type DecimalMark = '.' | ',';

const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([,\s'’]\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

/** The number that a cell shows, if `mark` is the decimal mark. */
export function numberIn(cell: string, mark: DecimalMark): number | undefined {
  const text = cell.replaceAll('−', '-');
  if (!SPELLINGS[mark].test(text)) return undefined;
  const value = Number(text.replace(/[.,\s'’]/g, (sign) => (sign === mark ? '.' : '')));
  return Number.isFinite(value) ? value : undefined;
}

export function isNumeric(cell: string): boolean {
  return (numberIn(cell, '.') ?? numberIn(cell, ',')) !== undefined;
}

/** The marks that some cell proves: 2,5 proves the comma, and 2,500 proves nothing. */
export function provenMarks(cells: string[]): DecimalMark[] {
  const proves = (mark: DecimalMark, other: DecimalMark): DecimalMark[] =>
    cells.some((cell) => numberIn(cell, other) === undefined && numberIn(cell, mark) !== undefined)
      ? [mark]
      : [];
  return [...proves('.', ','), ...proves(',', '.')];
}
