import type * as z from 'zod';
import type { KeyPath } from '../../fem/model/errors.ts';
import type { Warn } from '../../meshes/warn.ts';
import { isRecord } from '../base/data-tree.ts';
import { CaseDocument, CaseError } from './case-document.ts';
import { caseName, readCaseText, type CaseSource } from './case-source.ts';
import { chooseLength } from './auto-length.ts';
import { convertToughness } from './toughness-units.ts';
import { examplePath } from './examples.ts';
import { ExpressionError } from './expression-syntax.ts';
import { evaluateConstant, isFreeName, RESERVED_NAMES } from './expression.ts';
import type { LoadedCase } from './loaded-case.ts';
import { plainWording } from './schema-parts.ts';
import { caseSchema, preamble, type Case } from './schema.ts';
import { drawSpecimen, guardSpecimen, planSpecimen } from './specimen.ts';
import { warnOfFixtures, warnOfSteps } from './specimen-warnings.ts';
import { warnOfUnusedStrength } from './unused-strength.ts';
import { upgrade, withSpecimenDefaults } from './versions.ts';

export type { LoadedCase };

/** Dotted paths and their new values, in the order that they apply. */
export type Settings = Iterable<readonly [path: string, value: unknown]>;

const MAX_REPORTED_FAULTS = 5;
/** The time of a stress analysis that gives none. */
const ONE_STEP = [{ to: 1, step: 1 }];

const isWrongKind = ({ code, path }: z.core.$ZodIssue): boolean =>
  path.length === 0 && (code === 'invalid_type' || code === 'invalid_union');

function faultsOf(issue: z.core.$ZodIssue): { path: KeyPath; message: string; unknownKey: boolean }[] {
  const path = issue.path as KeyPath;
  if (issue.code === 'unrecognized_keys')
    return [{ path: [...path, issue.keys[0]], message: issue.message, unknownKey: true }];
  // Of a short form and a long one, report on the form that the user meant.
  const meant = issue.code === 'invalid_union' && issue.errors.findLast((form) => !form.some(isWrongKind));
  if (meant) return meant.flatMap((inner) => faultsOf({ ...inner, path: [...issue.path, ...inner.path] }));
  return [{ path, message: issue.message, unknownKey: false }];
}

function validate<Output>(schema: z.ZodType<Output>, data: unknown, document: CaseDocument): Output {
  const result = schema.safeParse(data, { error: plainWording, reportInput: true, jitless: true });
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap(faultsOf);
  // A misspelt key also leaves a required one missing, which would only distract.
  const unknownKeys = faults.filter(({ unknownKey }) => unknownKey);
  const reported = (unknownKeys.length > 0 ? unknownKeys : faults).slice(0, MAX_REPORTED_FAULTS);
  throw CaseError.joining(reported.map(({ path, message }) => document.error(path, message)));
}

/** Reports a fault in an expression at the key that holds it. */
export function atKey<Result>(document: CaseDocument, path: KeyPath, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    throw error instanceof ExpressionError ? document.error(path, error.message) : error;
  }
}

/** Each parameter may use those above it. */
function evaluateParameters(sources: Case['parameters'], document: CaseDocument): Map<string, number> {
  const parameters = new Map<string, number>();
  for (const [name, source] of Object.entries(sources)) {
    const path = ['parameters', name];
    if (!isFreeName(name)) {
      throw document.error(
        path,
        `a parameter cannot have this name. Use letters, digits and _, but not ${RESERVED_NAMES.join(', ')}`,
      );
    }
    const value = atKey(document, path, () => evaluateConstant(source, parameters));
    if (!Number.isFinite(value)) throw document.error(path, `the value is ${value}. Give a finite number`);
    parameters.set(name, value);
  }
  return parameters;
}

export function assertIsCase(document: CaseDocument): void {
  const written = document.data();
  if (isRecord(written)) return;
  throw document.error(
    [],
    `this is ${written === null ? 'empty' : 'not a case file'}. Start from an example: crackfield init notched-tension`,
  );
}

/** Reads and validates a case. */
export async function loadCase(source: CaseSource, settings: Settings, warn: Warn): Promise<LoadedCase> {
  const name = caseName(source);
  const { path, text } = await readCaseText(source, warn);
  const isExample = typeof source === 'string' && path === examplePath(source);
  const document = new CaseDocument(isExample ? name : path, text);
  assertIsCase(document);
  for (const [dottedPath, value] of settings) document.set(dottedPath, value);
  // A section with all its lines commented out is as good as absent.
  const data = Object.fromEntries(
    Object.entries(document.data() as object).filter(([, value]) => value !== null),
  );
  const head = validate(preamble, data, document);
  const parameters = evaluateParameters(head.parameters, document);
  const schema = caseSchema(parameters, data.mesh?.polygon !== undefined);
  const filled: typeof data = withSpecimenDefaults(upgrade(data, Number(head.version)));
  const isAuto = /^\s*auto\s*$/i.test(String(filled.model?.length)) && !parameters.has('auto');
  const isElastic = String(data.model?.damage).toLowerCase() === 'none';
  const lacksSteps =
    (isElastic || data.mesh?.specimen !== undefined) && (data.time ?? data.control) === undefined;
  // Any length and any steps will do until the materials and the geometry have been read.
  const pending = {
    ...(isAuto && { model: { ...filled.model, length: 1 } }),
    ...(lacksSteps && { time: ONE_STEP }),
  };
  const values = validate(schema, { ...filled, ...pending }, document);
  const stated = Object.entries(data).flatMap(([section, content]) =>
    typeof content === 'object' ? Object.keys(content).map((key) => `${section}.${key}`) : [],
  );
  const loaded: LoadedCase = { path, name, document, parameters, values, stated: new Set(stated) };
  const { specimen } = values.mesh;
  convertToughness(loaded, warn);
  if (specimen) drawSpecimen(loaded, specimen);
  if (specimen) warnOfFixtures(loaded, specimen, warn);
  warnOfUnusedStrength(loaded, warn);
  const autoLength = isAuto && values.model.damage !== 'none' ? chooseLength(loaded, warn) : undefined;
  if (specimen) guardSpecimen(loaded, specimen);
  if (specimen && lacksSteps) planSpecimen(loaded, specimen);
  if (specimen && lacksSteps) warnOfSteps(loaded, specimen, warn);
  return { ...loaded, autoLength };
}
