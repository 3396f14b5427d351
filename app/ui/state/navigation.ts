import { computed, effect, signal } from '@preact/signals';
import type { Fault } from '../../case/case-document.ts';
import { caseId } from './case.ts';
import { server } from './connection.ts';

/** Each form, with the keys of the case that it edits. */
const FORM_KEYS = {
  general: ['title', 'units', 'parameters', 'tables'],
  geometry: ['mesh'],
  groups: ['groups'],
  materials: ['materials'],
  physics: ['model'],
  boundaries: ['boundaries', 'gravity', 'ties', 'temperature'],
  cracks: ['cracks', 'initialDamage'],
  steps: ['time', 'control', 'stop', 'coupling', 'output'],
  solver: ['solver'],
};

export type Section = keyof typeof FORM_KEYS | 'text' | 'check' | 'results' | 'sweep';

/** What the tree has selected: a section, and perhaps one of its entries. */
export const place = signal<{ section: Section; entry?: number | string }>({ section: 'geometry' });
export const section = computed(() => place.value.section);

export const isForm = (name: Section): boolean => name in FORM_KEYS;

export function show(name: Section, entry?: number | string): void {
  place.value = { section: name, entry };
}

/** A fault with no place in the text is the mesh file's. A key that no form knows can only be corrected in the text. */
export function sectionOf({ path, line, message }: Fault): Section {
  if (path.length === 0 && line === undefined) return 'geometry';
  if (path[1] === 'referenceTemperature') return 'boundaries';
  const forms = Object.keys(FORM_KEYS) as (keyof typeof FORM_KEYS)[];
  const form = forms.find((name) => FORM_KEYS[name].includes(String(path[0])));
  return form && !message.startsWith('unknown key') ? form : 'text';
}

export const goToFault = (fault: Fault): void => show(sectionOf(fault), fault.path[1]);

effect(() => {
  if (caseId.value === undefined) return;
  show(server.results.peek() || server.run.peek() ? 'results' : server.sweep.peek() ? 'sweep' : 'geometry');
});
