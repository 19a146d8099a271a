import { dirname, extname } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import type { Dialogs } from '../api/host.ts';
import { makeFolder } from '../files/disk.ts';

/** A dialog that is sent to a folder which is not there opens somewhere else. */
function prepare(folder: string): void {
  try {
    makeFolder(folder);
  } catch {
    // She can still choose another.
  }
}

export function nativeDialogs(window: BrowserWindow): Dialogs {
  return {
    async chooseProject(defaultPath) {
      prepare(defaultPath);
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath,
        properties: ['openFile'],
        filters: [{ name: 'Headroom projects', extensions: ['headroom'] }],
      });
      return filePaths.at(0);
    },
    async chooseTarget(defaultPath) {
      prepare(dirname(defaultPath));
      const ending = extname(defaultPath).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
        filters: [{ name: ending.toUpperCase(), extensions: [ending] }],
      });
      return canceled ? undefined : filePath;
    },
  };
}
