import { Trash2 } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { Button } from '../controls/button.tsx';
import { edit } from '../state/case.ts';
import { place, section, show } from '../state/navigation.ts';
import { faultAt, FaultText } from './row.tsx';

export function RemoveButton({ path, name }: { path: KeyPath; name: string }): VNode {
  return <Button label={`Remove ${name}`} icon={Trash2} iconOnly onClick={() => edit([[path, undefined]])} />;
}

interface CardProps {
  path: KeyPath;
  title: string;
  colour?: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}

/** An entry of a list. One of a section's own is also an entry of the tree, and shows in the view when it is chosen. */
export function Card({ path, title, colour, aside, children }: CardProps): VNode {
  const element = useRef<HTMLElement>(null);
  const entry = path.length === 2 ? path[1] : undefined;
  const isChosen = entry !== undefined && place.value.entry === entry;
  const choose = (): void => {
    if (entry !== undefined && !isChosen) show(section.value, entry);
  };
  useEffect(() => {
    if (isChosen && !element.current?.matches(':hover, :focus-within'))
      element.current?.scrollIntoView({ block: 'nearest' });
  }, [isChosen]);
  return (
    <section
      ref={element}
      class={isChosen ? 'card chosen' : 'card'}
      aria-label={title}
      onPointerDown={choose}
      onFocusIn={choose}
    >
      <header>
        {colour && <span class="swatch" style={{ background: colour }} />}
        <h4>{title}</h4>
        {aside}
        <RemoveButton path={path} name={title} />
      </header>
      <FaultText message={faultAt(path)} />
      {children}
    </section>
  );
}
