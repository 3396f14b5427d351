import {
  Box,
  ChartLine,
  FileText,
  FolderOpen,
  Grid3x3,
  LifeBuoy,
  PenTool,
  RectangleHorizontal,
  Zap,
  type LucideIcon,
} from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Home } from '../../server/protocol/app-state.ts';
import { open, openPath } from '../actions/actions.ts';
import { timeAgo } from '../controls/format.ts';
import { address, ask } from '../state/connection.ts';
import { attempt } from '../state/notices.ts';
import { chooseTool } from '../viewport/tools.ts';
import { Extras, Logo } from './top-bar.tsx';

function Choice({
  icon: Icon,
  label,
  detail,
  onClick,
}: {
  icon: LucideIcon;
  label: string;
  detail?: ComponentChildren;
  onClick(): unknown;
}): VNode {
  return (
    <button type="button" class="choice" onClick={() => void attempt(onClick)}>
      <Icon size={17} aria-hidden />
      <span>{label}</span>
      <small>{detail}</small>
    </button>
  );
}

async function drawPart(): Promise<void> {
  await ask('create', { shape: 'plate' });
  chooseTool('outline');
}

function Example({ example: { name, title, kind, picture } }: { example: Home['examples'][number] }): VNode {
  return (
    <button type="button" class="example" onClick={() => void attempt(() => ask('openExample', { name }))}>
      <span class="picture">
        {picture ? <img src={address(picture)} alt="" /> : <Zap size={30} aria-hidden />}
      </span>
      <b>{title}</b>
      <small>
        <span>{name}</span>
        {kind}
      </small>
    </button>
  );
}

export function StartScreen({ home: { examples, recent, draft, release } }: { home: Home }): VNode {
  return (
    <div class="start">
      <aside>
        <header>
          <Logo size={36} />
          <div>
            <h1>crackfield</h1>
            <p>Crack growth in 2D and 3D</p>
          </div>
        </header>
        {draft && (
          <Choice
            icon={LifeBuoy}
            label="Recover unsaved work"
            detail={draft}
            onClick={() => ask('recover', {})}
          />
        )}
        <h2>New</h2>
        <Choice
          icon={RectangleHorizontal}
          label="Plate"
          detail="2D"
          onClick={() => ask('create', { shape: 'plate' })}
        />
        <Choice icon={Box} label="Block" detail="3D" onClick={() => ask('create', { shape: 'block' })} />
        <Choice icon={PenTool} label="Draw a part" onClick={drawPart} />
        <Choice icon={Grid3x3} label="Open a mesh…" detail="or CAD" onClick={() => open('mesh')} />
        <h2>Open</h2>
        <Choice icon={FolderOpen} label="Open a case…" onClick={() => open('any')} />
        <Choice
          icon={ChartLine}
          label="Open results…"
          detail="A run or a sweep"
          onClick={() => open('results')}
        />
        <h2>Recent</h2>
        {recent.length === 0 && <p class="help">What you open or save appears here.</p>}
        {recent.map(({ name, path, opened }) => (
          <div title={path}>
            <Choice icon={FileText} label={name} detail={timeAgo(opened)} onClick={() => openPath(path)} />
          </div>
        ))}
        <footer>Version {release}</footer>
      </aside>
      <main>
        <header>
          <div>
            <h2>Start from an example</h2>
            <p>Open one and press Run to watch its crack grow. Then change what you like.</p>
          </div>
          <Extras />
        </header>
        <div class="gallery">
          {examples.map((example) => (
            <Example example={example} />
          ))}
        </div>
      </main>
    </div>
  );
}
