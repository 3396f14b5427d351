// A line of a form: its label, its help, and its fault.
import type { ComponentChildren, VNode } from 'preact';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { sentence } from '../../base/wording.ts';
import { faults } from '../state/case.ts';

/** The fault at a key, or with `within` at any key under it. */
export function faultAt(path: KeyPath, within: boolean = false): string | undefined {
  const matches = (at: KeyPath): boolean =>
    (within || at.length === path.length) && path.every((key, depth) => String(key) === String(at[depth]));
  return faults.value.shown.find((fault) => matches(fault.path))?.message;
}

export function FaultText({ message, id }: { message?: string; id?: string }): VNode | null {
  return message ? (
    <p class="fault" role="alert" id={id}>
      {sentence(message)}
    </p>
  ) : null;
}

interface RowProps {
  label: string;
  /** Of the control. Without one, the row is a group of them. */
  id?: string;
  help?: string;
  fault?: string;
  unit?: string;
  children: ComponentChildren;
}

export function Row({ label, id, help, fault, unit, children }: RowProps): VNode {
  return (
    <div
      class={id ? 'row' : 'row stacked'}
      role={id ? undefined : 'group'}
      aria-label={id ? undefined : label}
    >
      <label for={id}>
        {label} {unit && <span class="unit">({unit})</span>}
      </label>
      {children}
      {fault ? (
        <FaultText message={fault} id={id && `${id}-note`} />
      ) : (
        help && (
          <p class="help" id={id && `${id}-note`}>
            {help}
          </p>
        )
      )}
    </div>
  );
}
