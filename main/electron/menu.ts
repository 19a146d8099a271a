import { parse } from 'node:path';
import type { MenuItemConstructorOptions as Item } from 'electron';
import type { ApiEvent, MenuCommand } from '../api/contract.ts';

export const CLIPBOARD_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

export function menuTemplate(emit: (event: ApiEvent) => void, recent: readonly string[]): Item[] {
  const mac = process.platform === 'darwin';
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => emit({ type: 'command', command }),
  });
  // In a label, a single ampersand marks the next letter as its key.
  const recentItem = (path: string): Item => ({ label: parse(path).name.replaceAll('&', '&&'), click: () => emit({ type: 'open', path }) });
  const line: Item = { type: 'separator' };
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New project…', 'new', 'CmdOrCtrl+N'),
        item('Open…', 'open', 'CmdOrCtrl+O'),
        { label: 'Open recent', enabled: recent.length > 0, submenu: recent.map(recentItem) },
        line,
        item('Import tables…', 'import', 'CmdOrCtrl+I'),
        item('Export tables…', 'export'),
        item('Backups…', 'backups'),
        line,
        item('Close project', 'close', 'CmdOrCtrl+W'),
        ...(mac ? [] : [{ role: 'quit' } as const]),
      ],
    },
    { label: '&Edit', submenu: [item('Undo', 'undo', 'CmdOrCtrl+Z'), item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'), line, ...CLIPBOARD_ITEMS] },
    { label: '&Plan', submenu: [item('Plan now', 'plan', 'F5')] },
    { label: '&View', submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, line, { role: 'togglefullscreen' }] },
    // Elsewhere this menu would claim Ctrl+W as well.
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
  ];
}
