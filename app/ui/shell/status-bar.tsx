import type { VNode } from 'preact';
import { counted, sentence } from '../../base/wording.ts';
import { TONE_ICONS, type Tone } from '../controls/blocks.tsx';
import { lacksLoad } from '../state/boundaries.ts';
import { awaitsSupports, faults } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { goToFault, section, sectionOf, show } from '../state/navigation.ts';
import { folder } from '../state/results.ts';
import { SECTIONS } from './sections.ts';

function standing(): [Tone, string, () => void] {
  const [fault, ...more] = faults.value.shown;
  const warning = server.verdict.value?.warnings.at(0);
  const others = more.length > 0 ? ` (and ${counted(more.length, 'more problem')})` : '';
  if (awaitsSupports.value) return ['info', 'Next: add supports and loads', () => show('boundaries')];
  if (fault)
    return [
      'error',
      `${SECTIONS[sectionOf(fault)].label}: ${sentence(fault.message)}${others}`,
      () => goToFault(fault),
    ];
  if (warning) return ['warning', sentence(warning), () => show('geometry')];
  if (!server.verdict.value) return ['info', 'Reading the model…', () => undefined];
  if (lacksLoad.value) return ['info', 'Next: add a load', () => show('boundaries')];
  return ['good', 'No problems', () => show('check')];
}

export function StatusBar(): VNode {
  const [tone, text, go] = standing();
  const Icon = TONE_ICONS[tone];
  const { path, hasFile } = server.openCase.value!;
  const where = (section.value === 'results' && folder.value) || (hasFile ? path : 'Not saved yet');
  return (
    <footer class="status-bar">
      <button type="button" class={tone} title={text} onClick={go}>
        <Icon size={14} aria-hidden />
        <span role="status">{text}</span>
      </button>
      <span class="where" title={where}>
        <bdi>{where}</bdi>
      </span>
    </footer>
  );
}
