import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BrowserWindow, dialog, Menu, type Rectangle, screen } from 'electron';
import { z } from 'zod';
import { writeBytes } from '../files/disk.ts';
import { ROOT } from '../locations.ts';
import { CLIPBOARD_ITEMS } from './menu.ts';

const FIRST_SIZE = { width: 1440, height: 900 };
const LEAST_SIZE = { minWidth: 1000, minHeight: 640 };
const MS_BETWEEN_CLOSES = 100;
const MOST_CLOSES = 100;

const pixels = z.int32();
const SAVED_STATE = z.object({ x: pixels, y: pixels, width: pixels.positive(), height: pixels.positive(), maximized: z.boolean() });

function savedState(file: string): z.infer<typeof SAVED_STATE> | undefined {
  try {
    return SAVED_STATE.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

/** The screen that it was last on may have been unplugged, or be smaller now. */
function onScreen(saved: Rectangle | undefined): Rectangle {
  const area = (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea;
  const [width, height] = (['width', 'height'] as const).map((side) => Math.min(area[side], (saved ?? FIRST_SIZE)[side]));
  const within = (start: number, slack: number, wanted = start + slack / 2): number =>
    Math.round(Math.max(start, Math.min(start + slack, wanted)));
  return { x: within(area.x, area.width - width, saved?.x), y: within(area.y, area.height - height, saved?.y), width, height };
}

function rememberState(window: BrowserWindow, file: string): void {
  try {
    writeBytes(file, Buffer.from(JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() })));
  } catch {
    // No reason to keep the window from closing.
  }
}

/** Wayland may never say that a hidden window is ready (electron/electron#48859), so the end of loading counts too. */
function showOnceLoaded(window: BrowserWindow, maximized: boolean): void {
  let shown = false;
  const show = (): void => {
    if (shown || window.isDestroyed()) return;
    shown = true;
    if (maximized) window.maximize();
    window.show();
  };
  window.once('ready-to-show', show);
  window.webContents.once('did-finish-load', show);
}

/**
 * Asked to close, the page commits its open editor, and objects while edits are on their way to the file.
 * It gets a moment for them, but cannot hold the window for ever.
 */
function closeOnceSaved(window: BrowserWindow): void {
  let closes = 0;
  window.webContents.on('will-prevent-unload', (event) => {
    if (++closes > MOST_CLOSES) event.preventDefault();
    else setTimeout(() => window.isDestroyed() || window.close(), MS_BETWEEN_CLOSES);
  });
  // Windows shuts down without asking the page, so it is asked now. The shutdown is not held up.
  window.on('query-session-end', () => window.close());
}

export function createWindow(settingsFolder: string): BrowserWindow {
  const stateFile = join(settingsFolder, 'window.json');
  const saved = savedState(stateFile);
  const window = new BrowserWindow({
    ...onScreen(saved),
    ...LEAST_SIZE,
    title: 'Headroom',
    show: false,
    // Windows and macOS take the icon from the installed program.
    icon: process.platform === 'linux' ? join(ROOT, 'main', 'electron', 'icon.png') : undefined,
    webPreferences: {
      preload: join(ROOT, 'dist', 'preload', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  showOnceLoaded(window, saved?.maximized ?? false);
  window.on('close', () => rememberState(window, stateFile));
  closeOnceSaved(window);
  window.webContents.on('context-menu', (_, { isEditable }) => isEditable && Menu.buildFromTemplate(CLIPBOARD_ITEMS).popup({ window }));
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const question = { message: 'The window stopped working.', detail: 'All that was saved is safe.', buttons: ['Reload', 'Close'] };
    void dialog
      .showMessageBox(window, { type: 'error', ...question })
      .then(({ response }) => (response === 0 ? window.reload() : window.close()));
  });
  return window;
}
