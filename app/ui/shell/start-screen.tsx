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
import type { VNode } from 'preact';
import type { Home } from '../../server/protocol/app-state.ts';
import { open, openPath } from '../actions/actions.ts';
import { timeAgo } from '../controls/format.ts';
import { address, ask } from '../state/connection.ts';
import { attempt } from '../state/notices.ts';
import { chooseTool } from '../viewport/tools.ts';
import { Extras, Logo } from './top-bar.tsx';

function choice(Icon: LucideIcon, label: string, onClick: () => unknown, detail?: string): VNode {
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
        {draft && choice(LifeBuoy, 'Recover unsaved work', () => ask('recover', {}), draft)}
        <h2>New</h2>
        {choice(RectangleHorizontal, 'Plate', () => ask('create', { shape: 'plate' }), '2D')}
        {choice(Box, 'Block', () => ask('create', { shape: 'block' }), '3D')}
        {choice(PenTool, 'Draw a part', drawPart)}
        {choice(Grid3x3, 'Open a mesh…', () => open('mesh'), 'or CAD')}
        <h2>Open</h2>
        {choice(FolderOpen, 'Open a case…', () => open('any'))}
        {choice(ChartLine, 'Open results…', () => open('results'), 'A run or a sweep')}
        <h2>Recent</h2>
        {recent.length === 0 && <p class="help">What you open or save appears here.</p>}
        {recent.map(({ name, path, opened }) => (
          <div title={path}>{choice(FileText, name, () => openPath(path), timeAgo(opened))}</div>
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
