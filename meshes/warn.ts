/** A warning casts doubt on the answer, and stops a strict run, unless it is marked as harmless. */
export type Warn = (warning: string, weight?: 'harmless') => void;
