import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, type Browser, chromium, expect, type Page } from '@playwright/test';
import { OFFLINE_FLAGS, systemChromium } from '../scripts/chromium.js';

export const ROOT = join(import.meta.dirname, '..');
export const hasElectron = existsSync(join(ROOT, 'node_modules', 'electron', 'path.txt'));
const VIEWPORT = { width: 1280, height: 720 };

/** A running Headroom, whichever host it is in. */
export interface Launched {
  page: Page;
  /** Does something that exports a file, and gives the file's path. */
  exported(action: () => Promise<unknown>): Promise<string>;
  newProject(name: string): Promise<void>;
  close(): Promise<void>;
}

export const launchBrowser = (): Promise<Browser> => chromium.launch({ executablePath: systemChromium(), args: OFFLINE_FLAGS });

/** In a browser that is `shared` it has a profile of its own. Without one, it starts its own browser. */
export async function launchWeb(home: string, project?: string, shared?: Browser): Promise<Launched> {
  const server = spawn(
    process.execPath,
    [join(ROOT, 'bin', 'headroom.js'), 'open', ...(project ? [project] : []), '--web', '--no-browser'],
    {
      env: { ...process.env, HEADROOM_HOME: home },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const exited = once(server, 'exit');
  const [line] = await once(createInterface(server.stdout), 'line');
  const browser = shared ?? (await launchBrowser());
  const context = await browser.newContext({
    viewport: VIEWPORT,
    permissions: ['clipboard-read', 'clipboard-write'],
    reducedMotion: 'reduce',
  });
  const page = await context.newPage();
  await page.goto(/http\S+/.exec(line)![0]);
  return {
    page,
    async exported(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(home, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async newProject(name) {
      await page.getByRole('button', { name: 'New project' }).click();
      await page.getByLabel('Name', { exact: true }).fill(name);
      await page.getByRole('button', { name: 'Create' }).click();
    },
    async close() {
      await (shared ? context : browser).close();
      server.kill();
      await exited;
    },
  };
}

export async function launchElectron(home: string, project?: string): Promise<Launched> {
  const app = await _electron.launch({
    args: [ROOT, ...(project ? [`--project=${project}`] : [])],
    env: { ...process.env, HEADROOM_HOME: home },
  });
  // Playwright cannot reach a native dialog, so saving takes the suggested name or the one given.
  const answerSaveDialogs = (path?: string) =>
    app.evaluate(({ dialog }, chosen) => {
      dialog.showSaveDialog = async (...given: unknown[]) => ({
        canceled: false,
        filePath: chosen ?? (given[1] as { defaultPath: string }).defaultPath,
      });
    }, path);
  await answerSaveDialogs();
  const page = await app.firstWindow();
  await page.setViewportSize(VIEWPORT);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  // The page opens the project once it has loaded.
  if (project) await expect(page.getByRole('banner')).toBeVisible();
  let closed: Promise<void> | undefined;
  return {
    page,
    async exported(action) {
      await action();
      const message = await page.getByText(/^Saved as /).innerText();
      await page.getByRole('button', { name: 'Dismiss' }).click();
      return message.slice('Saved as '.length);
    },
    async newProject(name) {
      await answerSaveDialogs(join(home, `${name}.headroom`));
      await page.getByRole('button', { name: 'New project' }).click();
      await page.getByRole('button', { name: 'Create' }).click();
      await expect(page.getByRole('banner')).toContainText(name);
      await answerSaveDialogs();
    },
    close: () => (closed ??= app.close()),
  };
}

/** A program that electron-builder has packed. Its fuses shut out Playwright's own way in, so only its page is driven. */
export async function launchPackaged(program: string, home: string): Promise<Pick<Launched, 'page' | 'close'>> {
  const app = spawn(program, ['--remote-debugging-port=0'], { env: { ...process.env, HEADROOM_HOME: home }, stdio: 'inherit' });
  const exited = once(app, 'exit');
  const portFile = join(home, 'DevToolsActivePort');
  const port = () => (existsSync(portFile) ? readFileSync(portFile, 'utf8').split('\n')[0] : '');
  await expect.poll(port).not.toBe('');
  const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port()}`)).contexts();
  const page = context.pages().at(0) ?? (await context.waitForEvent('page'));
  return {
    page,
    async close() {
      await page.close();
      await exited;
    },
  };
}
