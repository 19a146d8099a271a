/** What the specs of the tables and their files share. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect } from './fixtures.ts';

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).last();
export const column = (page: Page, name: string) => page.locator(`[data-cell$=" ${name}"]`).filter({ hasText: /./ });
export const saved = (page: Page) => expect(page.getByRole('banner').getByRole('status')).toHaveText('Saved');

export async function step(page: Page, direction: 'Undo' | 'Redo') {
  await saved(page);
  await button(page, direction).click();
}

/** A small team as a folder of CSV files, which `launch` opens. */
export function team(home: string, tables: Record<string, string> = {}): string {
  const folder = join(home, 'tables', 'Team');
  mkdirSync(folder, { recursive: true });
  const all = {
    settings: 'setting,value\ntime_zone,Europe/Berlin',
    workers: 'name,skills\nAna,gas; heating\nBen,roofing',
    shifts: 'worker,date,start,end\nAna,2027-03-01,08:00,16:00\nBen,2027-03-01,08:00,12:00',
    jobs: 'worker,duration,name,Phone\nAna,2h,Boiler,0123\nBen,90,Roof,\n,100,Meter,',
    ...tables,
  };
  for (const [table, text] of Object.entries(all)) writeFileSync(join(folder, `${table}.csv`), text);
  return folder;
}

export async function dropFile(page: Page, name: string, content: string | Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, bytes]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([new Uint8Array(bytes)], fileName));
      return carried;
    },
    [name, [...Buffer.from(content)]] as const,
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** Pastes as from Excel, which offers the range as text and as a web page. */
export async function paste(page: Page, text: string, html = '<table><tr><td>wrapped\n  text</td></tr></table>') {
  await page.evaluate(
    ([plain, rich]) => navigator.clipboard.write([new ClipboardItem({ 'text/plain': plain, 'text/html': rich })]),
    [text, html],
  );
  await page.keyboard.press('ControlOrMeta+V');
}

export async function expectAccessible(page: Page) {
  // A dialog that is still fading in has less contrast.
  await page.waitForFunction(() => document.getAnimations().every((animation) => animation.playState !== 'running'));
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect.soft(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`)).toEqual([]);
}
