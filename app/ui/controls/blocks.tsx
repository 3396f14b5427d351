// The pieces that panels are laid out with.
import { CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { sentence } from '../../base/wording.ts';

export type Tone = 'error' | 'warning' | 'good' | 'info';

export const TONE_ICONS: Record<Tone, LucideIcon> = {
  error: CircleAlert,
  warning: TriangleAlert,
  good: CircleCheck,
  info: Info,
};

export function Note({
  tone,
  text,
  children,
}: {
  tone: Tone;
  text: string;
  children?: ComponentChildren;
}): VNode {
  const Icon = TONE_ICONS[tone];
  return (
    <div class={`note ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon size={15} aria-hidden />
      <div>
        <p>{sentence(text)}</p>
        {children}
      </div>
    </div>
  );
}

export const Warnings = ({ warnings = [] }: { warnings?: string[] }): VNode[] =>
  warnings.map((warning) => <Note tone="warning" text={warning} />);

export function Block({
  title,
  aside,
  children,
}: {
  title?: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="block" aria-label={title}>
      {title && (
        <header>
          <h3>{title}</h3>
          {aside}
        </header>
      )}
      {children}
    </section>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  text: string;
  children?: ComponentChildren;
}

export function Empty({ icon: Icon, title, text, children }: EmptyProps): VNode {
  return (
    <div class="empty">
      <span class="emblem">
        <Icon size={22} aria-hidden />
      </span>
      <h3>{title}</h3>
      <p>{text}</p>
      {children}
    </div>
  );
}

export function Facts({ facts }: { facts: [name: string, value: ComponentChildren][] }): VNode {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Working({ text }: { text: string }): VNode {
  return (
    <p class="working" role="status">
      <span class="spinner" aria-hidden />
      {text}
    </p>
  );
}
