import { join, resolve } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, session } from 'electron';
import { createApi } from '../api/api.ts';
import type { ApiEvent } from '../api/contract.ts';
import { isProjectFile } from '../api/sources.ts';
import { ROOT } from '../locations.ts';
import { PAGE_HEADERS, readPage } from '../pages.ts';
import { nativeDialogs } from './dialogs.ts';
import { menuTemplate } from './menu.ts';

const SCHEME = 'headroom';
const PAGE = `${SCHEME}://app/`;

function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = await readPage(new URL(url).pathname);
    return page ? new Response(page.body, { headers: { ...PAGE_HEADERS, 'Content-Type': page.type } }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === 'clipboard-sanitized-write'));
  session.defaultSession.webRequest.onBeforeRequest({ urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] }, (_request, answer) => answer({ cancel: true }));
}

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440, height: 900, minWidth: 1000, minHeight: 640, title: 'Headroom',
    // The spelling checker downloads its dictionaries.
    webPreferences: { preload: join(ROOT, 'dist', 'preload', 'preload.cjs'), sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}

let wanted = process.argv.find((argument) => argument.startsWith('--project='))?.slice('--project='.length) ?? process.argv.slice(1).find(isProjectFile);
let openProject = (path: string): void => {
  wanted = path;
};

async function launch(): Promise<void> {
  servePages();
  const window = createWindow();
  const emit = (event: ApiEvent): void => (window.isDestroyed() ? undefined : window.webContents.send('headroom:event', event));
  const invoke = createApi({
    projectsFolder: process.env.HEADROOM_HOME ?? join(app.getPath('documents'), 'Headroom'),
    settingsFolder: process.env.HEADROOM_HOME ?? app.getPath('userData'),
    dialogs: nativeDialogs(window),
    emit,
  });
  ipcMain.handle('headroom:invoke', ({ senderFrame }, method: unknown, input: unknown) => {
    if (!senderFrame?.url.startsWith(PAGE)) throw new Error('Only Headroom’s own page may ask.');
    return invoke(method, input);
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate((command) => emit({ type: 'command', command }))));

  // Closing the project first folds its log into the file, which is then complete by itself.
  let closed = false;
  app.on('window-all-closed', () => app.quit());
  app.on('before-quit', (event) => {
    if (closed) return;
    event.preventDefault();
    void invoke('close', {}).then(() => {
      closed = true;
      app.quit();
    });
  });
  openProject = (path) => void invoke('open', { path: resolve(path) }).then((reply) => reply.ok || dialog.showErrorBox('This project cannot be opened', reply.message));
  if (wanted !== undefined) openProject(wanted);
  await window.loadURL(PAGE);
}

protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
app.on('open-file', (event, path) => {
  event.preventDefault();
  openProject(path);
});
// A top-level await here would keep Electron from ever becoming ready.
void app.whenReady().then(launch);
