// The versions of the case file differ only in their defaults.

export const CASE_VERSIONS = [1, 2] as const;

/** What version 1 means by leaving out a key that version 2 treats otherwise. */
const VERSION_1_DEFAULTS = {
  mesh: { join: false, scale: 1 },
  model: { sharpTips: false, correctToughness: false },
  stop: { atFailure: false },
  output: { wholeGrips: true },
};

/** What a case of this version means by leaving a key out, if that is not the schema's default. */
export function olderDefault(version: unknown, [section, key]: readonly unknown[]): unknown {
  const defaults: Partial<Record<string, Data>> = VERSION_1_DEFAULTS;
  return Number(version ?? 1) > 1 ? undefined : defaults[String(section)]?.[String(key)];
}

type Data = Record<string, unknown>;

const isMap = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A case of any version, with the same meaning in the latest. What is malformed is left for the schema to report. */
export function upgrade(data: Data, version: number): Data {
  if (version > 1) return data;
  const upgraded: Data = { stop: {}, output: {}, ...data };
  for (const [name, defaults] of Object.entries(VERSION_1_DEFAULTS)) {
    const section = upgraded[name];
    if (isMap(section)) upgraded[name] = { ...defaults, ...section };
  }
  return upgraded;
}
