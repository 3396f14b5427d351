/** The build writes this from the kernels' own source. */
declare module '#dist/kernels.js' {
  /** Each `@unmanaged` class. */
  export const records: Record<
    string,
    { bytes: number; fields: { name: string; offset: number; isReal: boolean }[] }
  >;
  /** For each kernel whose one argument is a record, the name of that. */
  export const forms: Record<string, string>;
  /** What each module exports beside its kernels. A member of an enum is `Enum.Member`. */
  export const constants: Record<string, Record<string, number>>;
  /** Those of fem/kernels/materials/index.ts. Each parameter has its description. */
  export const materials: {
    name: string;
    parameters: Record<string, string>;
    stateReals: number;
    takesSplits: boolean;
  }[];
}
