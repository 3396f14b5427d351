import { ChevronDown, type LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { attempt } from '../state/notices.ts';

export interface ButtonProps {
  /** Its text, or with `iconOnly` its name. */
  label: string;
  icon?: LucideIcon;
  iconOnly?: boolean;
  look?: 'primary' | 'quiet' | 'outlined';
  /** Makes it a toggle. */
  pressed?: boolean;
  disabled?: boolean;
  hint?: string;
  shortcut?: string;
  /** What it opens, and whether that is open. */
  popup?: { role: 'menu' | 'dialog'; isOpen: boolean };
  onClick(): unknown;
}

export const keyName = (shortcut: string): string =>
  navigator.userAgent.includes('Mac') ? shortcut.replace('Ctrl', '⌘') : shortcut;

export function Button(props: ButtonProps): VNode {
  const { label, icon: Icon, iconOnly, look = iconOnly ? 'quiet' : 'outlined', shortcut, popup } = props;
  const hint = props.hint ?? (iconOnly || shortcut ? label : undefined);
  return (
    <button
      type="button"
      class={`button ${look}${iconOnly ? ' icon-only' : ''}`}
      aria-label={label}
      aria-pressed={props.pressed}
      aria-haspopup={popup?.role}
      aria-expanded={popup?.isOpen}
      disabled={props.disabled}
      title={shortcut ? `${hint} (${keyName(shortcut)})` : hint}
      onClick={() => void attempt(props.onClick)}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {!iconOnly && <span>{label}</span>}
      {popup && !iconOnly && <ChevronDown size={14} aria-hidden />}
    </button>
  );
}
