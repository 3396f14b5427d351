// The parts that both kinds of report are made of.
import type { ComponentChildren, VNode } from 'preact';
import { capitalised, rounded, sentence } from '../../base/wording.ts';

export interface KeyFigure {
  name: string;
  value: string;
  unit?: string;
}

export const shown = (value: number = NaN): string => (Number.isNaN(value) ? '–' : rounded(value));

export function Status({ status, text = status }: { status: string; text?: string }): VNode {
  return <span class={`status ${status}`}>{capitalised(text.replaceAll('-', ' '))}</span>;
}

export function Heading(props: { kind: string; title: string; children: ComponentChildren }): VNode {
  return (
    <header>
      <p class="kind">{props.kind}</p>
      <h1>{props.title}</h1>
      <p class="byline">{props.children}</p>
    </header>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Captioned(props: {
  title: string;
  note?: string;
  wide?: boolean;
  children: ComponentChildren;
}): VNode {
  return (
    <figure class={props.wide ? 'wide' : undefined}>
      <h3>{props.title}</h3>
      {props.children}
      {props.note && <figcaption>{props.note}</figcaption>}
    </figure>
  );
}

export function KeyFigures({ figures }: { figures: KeyFigure[] }): VNode {
  return (
    <dl class="key-figures">
      {figures.map(({ name, value, unit }) => (
        <div>
          <dt>{name}</dt>
          <dd>
            {value} <small>{unit}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Notice(props: { tone: 'error' | 'warning'; title: string; lines: string[] }): VNode | null {
  if (props.lines.length === 0) return null;
  return (
    <aside class={`notice ${props.tone}`}>
      <b>{props.title}</b>
      <ul>
        {props.lines.map((line) => (
          <li>{sentence(line)}</li>
        ))}
      </ul>
    </aside>
  );
}

/** Names and values. One without a value is left out. */
export function Facts({
  title,
  facts,
}: {
  title: string;
  facts: [string, string | undefined][];
}): VNode | null {
  const known = facts.filter(([, value]) => value);
  if (known.length === 0) return null;
  return (
    <table class="facts">
      <caption>{title}</caption>
      <tbody>
        {known.map(([name, value]) => (
          <tr>
            <th scope="row">{name}</th>
            <td>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Swatches({ entries }: { entries: [name: string, colour: string][] }): VNode {
  return (
    <p class="legend">
      {entries.map(([name, colour]) => (
        <span>
          <i style={{ background: colour }} /> {name}
        </span>
      ))}
    </p>
  );
}

export function ColourBar({ ends, colours }: { ends: [string, string]; colours: string[] }): VNode {
  return (
    <p class="legend">
      <span>
        {ends[0]} <i class="bar" style={{ background: `linear-gradient(to right, ${colours.join()})` }} />{' '}
        {ends[1]}
      </span>
    </p>
  );
}
