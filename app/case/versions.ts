// The versions of the case file differ only in their defaults, and a specimen has some of its own.

export const CASE_VERSIONS = [1, 2] as const;

/** What version 1 means by leaving out a key that version 2 treats otherwise. */
const VERSION_1_DEFAULTS = {
  mesh: { join: false, scale: 1 },
  model: { sharpTips: false, correctToughness: false },
  stop: { atFailure: false },
  output: { wholeGrips: true },
};

/** What a case with `mesh.specimen` means by leaving a key out. */
export const SPECIMEN_DEFAULTS: Partial<Record<string, Data>> = {
  mesh: { adapt: true },
  model: { kinematics: 'plane-strain', damage: 'AT1', length: 'auto' },
  stop: { forceFraction: 0.5 },
  coupling: { tolerance: 0.001 },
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
  return version > 1 ? data : withDefaults({ stop: {}, output: {}, ...data }, VERSION_1_DEFAULTS);
}

export function withSpecimenDefaults(data: Data): Data {
  if (!isMap(data.mesh) || data.mesh.specimen === undefined) return data;
  const isElastic = isMap(data.model) && /^\s*none\s*$/i.test(String(data.model.damage));
  const defaults = {
    ...SPECIMEN_DEFAULTS,
    ...(isElastic && { mesh: {}, output: { intensityFactors: true } }),
  };
  return withDefaults({ model: {}, stop: {}, coupling: {}, output: {}, ...data }, defaults);
}

function withDefaults(data: Data, sections: Partial<Record<string, Data>>): Data {
  const filled = { ...data };
  for (const [name, defaults] of Object.entries(sections)) {
    const section = filled[name];
    if (isMap(section)) filled[name] = { ...defaults, ...section };
  }
  return filled;
}
