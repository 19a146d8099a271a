import type { MenuCommand } from '../../main/api/contract.ts';
import { ask, inTurn, newProject, request } from './actions.ts';
import { call, hasNativeDialogs } from './bridge.ts';
import { exportTables } from './exports.ts';
import { update } from './store.ts';

/** While she types, undo belongs to the text and not to the project. */
function stepOrText(direction: 'undo' | 'redo'): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- there is no other way to reach a field's own undo
  if (document.activeElement?.matches('input, textarea')) document.execCommand(direction);
  else request(direction, {});
}

/** Without a path, the host asks for one. */
export async function openProject(path?: string): Promise<void> {
  await call('open', { path });
}

/** What the desktop menus and the keyboard can ask for. */
export const COMMANDS: Readonly<Record<MenuCommand, () => void>> = {
  new: newProject,
  open: () => (hasNativeDialogs ? inTurn(() => openProject()) : update({ dialog: 'open' })),
  import: () => update({ dialog: 'import' }),
  export: exportTables,
  backups: () => update({ dialog: 'backups', unopened: undefined }),
  close: () => request('close', {}),
  undo: () => stepOrText('undo'),
  redo: () => stepOrText('redo'),
  plan() {
    update({ screen: 'plan' });
    ask('plan');
  },
};
