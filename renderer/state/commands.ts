import type { MenuCommand } from '../../main/api/contract.ts';
import { InputError } from '../../model/faults.ts';
import { ask, inTurn, reload, request } from './actions.ts';
import { call, hasNativeDialogs } from './bridge.ts';
import { exportTables } from './exports.ts';
import { current, type Screen, update } from './store.ts';

/** While she types, undo belongs to the text and not to the project. */
function stepOrText(direction: 'undo' | 'redo'): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- there is no other way to reach a field's own undo
  if (document.activeElement?.matches('input, textarea')) document.execCommand(direction);
  else request(direction, {});
}

/** Without a path, the host asks for one. Where a project file will not open, its backups or a copy are offered, if there are any. */
export async function openProject(path?: string): Promise<void> {
  try {
    await call('open', { path });
  } catch (error) {
    const fault = error instanceof InputError ? error.faults.at(0) : undefined;
    const found = fault && (await call('backups', { path: fault.table }).catch(() => undefined));
    if (!found || (!found.readable && found.backups.length === 0)) throw error;
    update({ dialog: 'backups', unopened: fault });
  }
}

export function openExample(id: string, screen: Screen): void {
  inTurn(async () => {
    await call('openExample', { id });
    // The news of another project resets the screen, so it must have come first.
    await reload();
    update({ screen });
  });
}

/** What the desktop menus and the keyboard can ask for. */
export const COMMANDS: Readonly<Record<MenuCommand, () => void>> = {
  new: () => update({ dialog: 'new' }),
  open: () => (hasNativeDialogs ? inTurn(() => openProject()) : update({ dialog: 'open' })),
  import: () => update({ dialog: 'import' }),
  export: exportTables,
  backups: () => current().project && update({ dialog: 'backups', unopened: undefined }),
  close: () => request('close', {}),
  undo: () => stepOrText('undo'),
  redo: () => stepOrText('redo'),
  plan() {
    update({ screen: 'plan' });
    ask('plan');
  },
};
