import { distance } from 'fastest-levenshtein';

const MAX_LISTED = 30;

export function nearest(word: string, known: readonly string[]): string | undefined {
  const lower = word.slice(0, 100).toLowerCase();
  const gap = (candidate: string): number => distance(lower, candidate.toLowerCase());
  const best = known.reduce<string | undefined>(
    (a, b) => (a === undefined || gap(b) < gap(a) ? b : a),
    undefined,
  );
  const allowed = lower.length < 3 ? lower.length - 1 : Math.max(2, lower.length / 3);
  if (best !== undefined && gap(best) <= allowed) return best;
  return known.find((candidate) => lower.length > 3 && candidate.toLowerCase().startsWith(lower));
}

/** The known name that a word is, if need be in another letter case. */
export function spelling(word: string, known: readonly string[]): string | undefined {
  const alike = known.filter((name) => name.toLowerCase() === word.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((name) => name === word);
}

/** The fix for an unknown name: the nearest known one, and the choices. */
export function suggest(word: string, known: readonly string[]): string {
  const best = nearest(word, known);
  const choices = known.slice(0, MAX_LISTED).join(', ') + (known.length > MAX_LISTED ? ', ...' : '');
  return `${best === undefined ? '' : `Did you mean "${best}"? `}The choices are: ${choices}`;
}

/** A user's value, short enough for a message. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
