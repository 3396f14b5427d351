import { useSignal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { attempt } from '../state/notices.ts';
import { Button, keyName, type ButtonProps } from './button.tsx';
import { moveFocus } from './move-focus.ts';

type Trigger = Pick<ButtonProps, 'label' | 'icon' | 'iconOnly' | 'look'> & { align?: 'start' | 'end' };

interface PopoverProps extends Trigger {
  role: 'menu' | 'dialog';
  children(close: () => void): ComponentChildren;
}

/** A button that opens a small panel under itself. */
export function Popover({ align = 'start', role, children, ...trigger }: PopoverProps): VNode {
  const isOpen = useSignal(false);
  const root = useRef<HTMLDivElement>(null);
  const close = (): void => {
    isOpen.value = false;
    root.current?.querySelector('button')?.focus();
  };
  useEffect(() => {
    if (!isOpen.value) return undefined;
    const closeIfOutside = ({ target }: Event): void => {
      if (!root.current?.contains(target as Node)) isOpen.value = false;
    };
    root.current?.querySelector<HTMLElement>('.popover :is(button, input, select):enabled')?.focus();
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, closeIfOutside, listening);
    return () => listening.abort();
  }, [isOpen.value]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (role === 'menu') moveFocus(event, '[role=menuitem]:enabled');
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    close();
  };
  return (
    <div class="popover-root" ref={root}>
      <Button
        look="quiet"
        {...trigger}
        popup={{ role, isOpen: isOpen.value }}
        onClick={() => (isOpen.value = !isOpen.value)}
      />
      {isOpen.value && (
        <div class="popover" data-align={align} role={role} aria-label={trigger.label} onKeyDown={onKeyDown}>
          {children(close)}
        </div>
      )}
    </div>
  );
}

export type MenuItem = Pick<ButtonProps, 'label' | 'icon' | 'shortcut' | 'disabled' | 'onClick'> & {
  detail?: string;
};

export function Menu({ items, ...trigger }: Trigger & { items: MenuItem[] }): VNode {
  return (
    <Popover {...trigger} role="menu">
      {(close) =>
        items.map(({ label, icon: Icon, detail, shortcut, disabled, onClick }) => (
          <button
            type="button"
            role="menuitem"
            disabled={disabled}
            onClick={() => {
              close();
              void attempt(onClick);
            }}
          >
            {Icon && <Icon size={16} aria-hidden />}
            <span>{label}</span>
            <small aria-hidden>{shortcut ? keyName(shortcut) : detail}</small>
          </button>
        ))
      }
    </Popover>
  );
}
