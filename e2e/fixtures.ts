import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, type Browser, expect, type Page } from '@playwright/test';
import { hasElectron, launchBrowser, launchElectron, type Launched, launchWeb, ROOT } from './hosts.ts';

export { expect };
export { goTo } from './navigation.ts';

export const test = base.extend<
  { host: 'web' | 'electron'; home: string; launch: (project?: string) => Promise<Launched> },
  { sharedBrowser: () => Promise<Browser> }
>({
  // Chromium is slow to start, so each worker starts it once, when a spec first needs it.
  sharedBrowser: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      let browser: Promise<Browser> | undefined;
      await use(() => (browser ??= launchBrowser()));
      await (await browser)?.close();
    },
    { scope: 'worker' },
  ],
  host: ['web', { option: true }],
  home: async ({ host }, use) => {
    const home = mkdtempSync(join(tmpdir(), `headroom-${host}-`));
    await use(home);
    rmSync(home, { recursive: true, force: true });
  },
  launch: async ({ host, home, sharedBrowser }, use) => {
    base.skip(host === 'electron' && !hasElectron, 'Electron’s binary is not installed');
    const launched: Launched[] = [];
    const errors: string[] = [];
    await use(async (project) => {
      const app = await (host === 'web' ? launchWeb(home, project, await sharedBrowser()) : launchElectron(home, project));
      app.page.on('pageerror', (error) => errors.push(error.message));
      launched.push(app);
      return app;
    });
    for (const app of launched) await app.close();
    expect(errors).toEqual([]);
  },
});

export const press = (page: Page, name: string) => page.getByRole('main').getByRole('button', { name, exact: true }).click();
export const cell = (page: Page, row: number, column: string) => page.locator(`[data-cell="${row} ${column}"]`);

/** Types rows into the open grid from a cell on, as a planner would, with Tab between cells. */
export async function typeRows(page: Page, firstRow: number, column: string, rows: string[][]) {
  for (const [offset, row] of rows.entries()) {
    await cell(page, firstRow + offset, column).click();
    for (const text of row) {
      await page.keyboard.type(text);
      await page.keyboard.press('Tab');
    }
  }
  await expect(page.getByRole('banner').getByRole('status')).toHaveText('Saved');
}

export async function exportAs(app: Launched, button: string, item: string) {
  await press(app.page, button);
  return app.exported(() => app.page.getByRole('menuitem', { name: item }).click());
}

export function commandLine(...args: string[]) {
  return JSON.parse(
    spawnSync(process.execPath, [join(ROOT, 'bin', 'headroom.js'), ...args, '--json'], { encoding: 'utf8', maxBuffer: 1e9 }).stdout,
  );
}
