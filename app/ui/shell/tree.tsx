import { CircleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { unitOf } from '../../base/units.ts';
import { withUnit } from '../../base/wording.ts';
import { describeLoad } from '../../results/load-curve.ts';
import type { PastRun } from '../../server/protocol/app-state.ts';
import { moveFocus } from '../controls/move-focus.ts';
import { describeBoundary } from '../state/boundaries.ts';
import { awaitsSupports, faults, keysAt, listAt, textAt } from '../state/case.ts';
import { ask, isUnderWay, server } from '../state/connection.ts';
import { place, sectionOf, show, type Section } from '../state/navigation.ts';
import { attempt } from '../state/notices.ts';
import { folder } from '../state/results.ts';
import { colours } from '../state/theme.ts';
import { SECTIONS } from './sections.ts';

interface Entry {
  label: string;
  detail?: string;
  colour?: string;
  isChosen: boolean;
  choose(): unknown;
}

/** A run that has been resumed has no outcome until it ends again. */
function outcomeOf(run: PastRun): string | undefined {
  if (server.run.value && run.folder === folder.value) return undefined;
  if (run.status !== 'completed') return run.status;
  return run.peakStress
    ? withUnit(run.peakStress.vonMises.value, unitOf('stress', run.units))
    : describeLoad(run.peakForce, run.peakAt?.column, run.units);
}

function entriesOf(name: Section): Entry[] {
  const entry = (key: number | string, label: string, detail?: string, colour?: string): Entry => ({
    label,
    detail,
    colour,
    isChosen: place.value.section === name && place.value.entry === key,
    choose: () => show(name, key),
  });
  if (name === 'boundaries') {
    return listAt([name]).map((_, index) => {
      const { title, isSupport } = describeBoundary(index);
      return entry(
        index,
        textAt([name, index, 'group']) ?? '',
        title,
        colours.value[isSupport ? 'support' : 'load'],
      );
    });
  }
  if (name !== 'results') return [];
  return server.pastRuns.value.map((run) => ({
    label: run.name,
    detail: outcomeOf(run),
    isChosen: place.value.section === name && run.folder === folder.value,
    choose: async () => {
      if (run.folder !== folder.value) await ask('showResults', { path: run.folder });
      show(name);
    },
  }));
}

function detailOf(name: Section): string | number | undefined {
  const details: Partial<Record<Section, string | number | false>> = {
    groups: Math.max(server.groups.value.length, keysAt(['groups']).length),
    materials: listAt(['materials']).length,
    physics: textAt(['model', 'damage']) ?? 'AT2',
    cracks: listAt(['cracks']).length,
    steps: server.drawing.value?.steps,
    sweep: isUnderWay(server.sweep.value) && 'running',
    results: server.run.value !== null && (server.run.value.phase === 'paused' ? 'paused' : 'running'),
  };
  return details[name] || undefined;
}

function Item({
  level,
  label,
  isChosen,
  isStop,
  choose,
  children,
}: Pick<Entry, 'label' | 'isChosen' | 'choose'> & {
  level: number;
  isStop: boolean;
  children: ComponentChildren;
}): VNode {
  return (
    <button
      type="button"
      role="treeitem"
      aria-level={level}
      aria-label={label}
      aria-selected={isChosen}
      tabIndex={isStop ? 0 : -1}
      onClick={() => void attempt(choose)}
    >
      {children}
    </button>
  );
}

export function Tree(): VNode {
  const faulty = new Set(faults.value.shown.map(sectionOf));
  return (
    <nav class="tree" aria-label="Model">
      <div role="tree" aria-label="Model tree" onKeyDown={(event) => moveFocus(event, '[role=treeitem]')}>
        {(Object.keys(SECTIONS) as Section[]).map((name) => {
          const { label, icon: Icon, heading } = SECTIONS[name];
          const entries = entriesOf(name);
          const isHere = place.value.section === name;
          return (
            <div key={name} role="none">
              {heading && <h2 aria-hidden>{heading}</h2>}
              <Item
                level={1}
                label={label}
                isChosen={isHere && !entries.some(({ isChosen }) => isChosen)}
                isStop={isHere}
                choose={() => show(name)}
              >
                <Icon size={16} aria-hidden />
                <span>{label}</span>
                {faulty.has(name) ? (
                  <CircleAlert
                    size={15}
                    class={awaitsSupports.value ? 'info' : 'error'}
                    aria-label="Has a problem"
                  />
                ) : (
                  <small>{detailOf(name)}</small>
                )}
              </Item>
              {entries.map((entry) => (
                <Item level={2} isStop={false} {...entry}>
                  <i style={{ background: entry.colour }} />
                  <span>{entry.label}</span>
                  <small>{entry.detail}</small>
                </Item>
              ))}
            </div>
          );
        })}
      </div>
    </nav>
  );
}
