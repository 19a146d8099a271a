import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { expect, press } from './fixtures.ts';

/** Small enough to check by eye. The best plan is worth 180: Ana does all but Roof, and Ben's callout is saved. */
export const WARD = {
  workers: 'name,skills\nAna,gas\nBen,',
  shifts: 'worker,date,start,end,callout\nAna,2027-03-01,08:00,12:00,\nBen,2027-03-01,08:00,12:00,10',
  jobs: 'name,duration,max_duration,value,skills,latest\nBoiler,60,,100,gas,09:00\nWash,60,,50,,10:00\nStock,60,90,30,,\nRoof,60,,70,roofs,',
};

/** Writes tables as a folder of CSV files, and gives its path. */
export function projectFolder(home: string, tables: Record<string, string>) {
  const folder = join(home, 'Ward');
  mkdirSync(folder);
  for (const [name, text] of Object.entries(tables)) writeFileSync(join(folder, `${name}.csv`), text);
  return folder;
}

export async function planNow(page: Page) {
  await page.getByLabel('Time to search').selectOption('2');
  await press(page, 'Plan');
  await expect(page.locator('[data-adjustable]')).toBeVisible();
}

export const job = (page: Page, name: string) => page.locator(`[data-job="${name}"]`);
export const row = (page: Page, worker: string) => page.getByRole('group', { name: worker, exact: true });
export const expectJobs = (page: Page, worker: string, names: string[]) => expect(row(page, worker).getByRole('button')).toHaveText(names);

/** Moves the pointer to a share of the way across an element. */
export async function pointAt(page: Page, target: Locator, across = 0.5) {
  const { x, y, width, height } = (await target.boundingBox())!;
  await page.mouse.move(x + across * width, y + height / 2, { steps: 3 });
}

export async function pickUp(page: Page, name: string) {
  await job(page, name).hover();
  await page.mouse.down();
}

export async function drag(page: Page, name: string, target: Locator, across?: number) {
  await pickUp(page, name);
  await pointAt(page, target, across);
  await page.mouse.up();
}

export async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}
