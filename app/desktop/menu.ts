import type { MenuItemConstructorOptions } from 'electron';
import type { MenuAction } from '../server/protocol/messages.ts';
import { SHORTCUTS } from '../ui/actions/shortcuts.ts';

const SEPARATOR = { type: 'separator' } as const;

export function menuTemplate(perform: (action: MenuAction) => void): MenuItemConstructorOptions[] {
  const mac = process.platform === 'darwin';
  // The page handles the keys, as it does in a browser. The menu only shows them.
  const item = (label: string, action: MenuAction): MenuItemConstructorOptions => ({
    label,
    accelerator: SHORTCUTS[action]?.replace('Ctrl', 'CmdOrCtrl'),
    registerAccelerator: false,
    click: () => perform(action),
  });
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('Start Screen', 'home'),
        item('Open Case or Mesh…', 'open'),
        item('Open Results…', 'openResults'),
        SEPARATOR,
        item('Save', 'save'),
        item('Save As…', 'saveAs'),
        SEPARATOR,
        item('Export Picture…', 'exportPicture'),
        item('Export Animation…', 'exportAnimation'),
        item('Export Table…', 'exportTable'),
        item('Export Report…', 'exportReport'),
        SEPARATOR,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo'),
        item('Redo', 'redo'),
        SEPARATOR,
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
      ],
    },
    {
      label: '&Analysis',
      submenu: [
        item('Check', 'check'),
        item('Run or Pause', 'run'),
        item('Single Step', 'step'),
        item('Stop', 'stop'),
      ],
    },
    {
      label: '&View',
      submenu: (['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [item('Mouse and Keyboard', 'help')] },
  ];
}
