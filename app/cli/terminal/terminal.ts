/** Users' titles and names reach the terminal as text, never as control sequences. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress, warnings and errors go to standard error. */
export function report(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function reportWarning(warning: string): void {
  report(`warning: ${warning.replace(/\.?$/, '.')}`);
}

export const canRedraw = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

/** Rows of a name and a text, with the texts aligned. */
export function table(rows: (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`).join('\n');
}
