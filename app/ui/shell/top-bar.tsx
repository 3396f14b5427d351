import {
  CircleHelp,
  ClipboardCheck,
  Download,
  FileText,
  Film,
  FolderOpen,
  House,
  Image,
  Moon,
  Pause,
  Play,
  Redo2,
  Save,
  Square,
  StepForward,
  Sun,
  Table,
  Undo2,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import type { MenuAction } from '../../server/protocol/messages.ts';
import { ACTIONS } from '../actions/actions.ts';
import { SHORTCUTS } from '../actions/shortcuts.ts';
import { Button, type ButtonProps } from '../controls/button.tsx';
import { Menu, type MenuItem } from '../controls/menu.tsx';
import { history, isDirty, textAt } from '../state/case.ts';
import { address, ask, server } from '../state/connection.ts';
import { section } from '../state/navigation.ts';
import { attempt } from '../state/notices.ts';
import { frames, rows } from '../state/results.ts';
import { theme } from '../state/theme.ts';

const doing = (action: MenuAction): Pick<ButtonProps & MenuItem, 'shortcut' | 'onClick'> => ({
  shortcut: SHORTCUTS[action],
  onClick: ACTIONS[action],
});

const iconButton = (
  label: string,
  icon: LucideIcon,
  action: MenuAction,
  more?: Partial<ButtonProps>,
): VNode => <Button label={label} icon={icon} iconOnly {...doing(action)} {...more} />;

export const Logo = ({ size }: { size: number }): VNode => (
  <img src={address('icon.svg')} width={size} height={size} alt="" />
);

export function Extras(): VNode {
  const other = theme.value === 'dark' ? 'light' : 'dark';
  return (
    <>
      <Button
        label={`Switch to the ${other} theme`}
        icon={other === 'dark' ? Moon : Sun}
        iconOnly
        onClick={() => ask('setTheme', { theme: other })}
      />
      {iconButton('Help', CircleHelp, 'help')}
    </>
  );
}

function RunControls(): VNode {
  const phase = server.run.value?.phase;
  const isGoing = phase !== undefined && phase !== 'paused';
  return (
    <div class="run-controls" role="toolbar" aria-label="Run controls">
      <Button label="Check" icon={ClipboardCheck} {...doing('check')} />
      <Button
        label={isGoing ? 'Pause' : phase ? 'Continue' : 'Run'}
        icon={isGoing ? Pause : Play}
        look="primary"
        disabled={phase === 'pausing' || phase === 'stopping'}
        {...doing('run')}
      />
      {iconButton('Single step', StepForward, 'step', { look: 'outlined', disabled: isGoing })}
      {iconButton('Stop', Square, 'stop', { look: 'outlined', disabled: !phase || phase === 'stopping' })}
    </div>
  );
}

export function TopBar(): VNode {
  const { name, path, hasFile } = server.openCase.value!;
  const files = [
    { label: 'Start screen', icon: House, ...doing('home') },
    { label: 'Open case or mesh…', icon: FolderOpen, ...doing('open') },
    { label: 'Open results…', icon: FolderOpen, ...doing('openResults') },
    { label: 'Save', icon: Save, ...doing('save') },
    { label: 'Save as…', icon: Save, ...doing('saveAs') },
  ];
  const exports = [
    { label: 'Picture (PNG)', icon: Image, ...doing('exportPicture') },
    { label: 'Animation (GIF)', icon: Film, disabled: frames.value.length < 2, ...doing('exportAnimation') },
    { label: 'History (CSV)', icon: Table, disabled: rows.value.length === 0, ...doing('exportTable') },
    {
      label: 'Report (HTML)',
      icon: FileText,
      disabled: section.value === 'sweep' ? !server.sweep.value?.value : rows.value.length === 0,
      ...doing('exportReport'),
    },
  ];
  return (
    <header class="top-bar">
      <div class="side">
        <button
          type="button"
          class="home"
          aria-label="Start screen"
          title="Start screen"
          onClick={() => void attempt(ACTIONS.home)}
        >
          <Logo size={24} />
        </button>
        <Menu label="File" items={files} />
        {iconButton('Save', Save, 'save')}
        {iconButton('Undo', Undo2, 'undo', { disabled: history.value.past.length === 0 })}
        {iconButton('Redo', Redo2, 'redo', { disabled: history.value.future.length === 0 })}
        <h1 title={hasFile ? path : 'Not saved yet'}>{textAt(['title']) ?? name}</h1>
        {isDirty.value && <span class="badge">Edited</span>}
      </div>
      <RunControls />
      <div class="side end">
        <Menu label="Export" icon={Download} align="end" items={exports} />
        <Extras />
      </div>
    </header>
  );
}
