/** Makes the manual's pictures from the examples. After a build: node scripts/screenshots.ts [example]… */
import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { goTo, press } from '../e2e/fixtures.ts';
import { launchWeb, ROOT } from '../e2e/hosts.ts';

const wanted = process.argv.slice(2);

const DIARY =
  'Case,Day,Speciality,Booked minutes,Surgeon\nHip 81,2027-03-02,orthopaedics,2h 30m,Team A\nKnee 82,2027-03-02,orthopaedics,soon,Team B\nHernia 83,2027-03-03,general,75,Team A\n';

/** Without a selector, of the whole window. */
async function shoot(page: Page, name: string, selector?: string): Promise<void> {
  await page.getByRole('banner').getByText('Saving').waitFor({ state: 'hidden' });
  await page.mouse.move(0, 0);
  await (selector === undefined ? page : page.locator(selector)).screenshot({
    path: join(ROOT, 'docs', 'images', `${name}.png`),
    animations: 'disabled',
  });
}

/** Asks a screen's question, and waits for the run to end. */
async function ask(page: Page, screen: string, button: string): Promise<void> {
  await goTo(page, screen);
  await press(page, button);
  await page.getByRole('main').getByRole('button', { name: 'Export', disabled: false }).first().waitFor();
  await page.getByRole('main').getByRole('button', { name: 'Stop' }).waitFor({ state: 'hidden' });
}

async function planAs(page: Page, name: string): Promise<void> {
  await press(page, 'Plan');
  await press(page, 'Name…');
  await page.getByLabel('Name of this plan').fill(name);
  await page.keyboard.press('Enter');
  await page.getByText(name).waitFor();
}

type Scenes = (page: Page) => Promise<void>;

async function inWindow(projectIn: (home: string) => string | undefined, scenes: Scenes): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'headroom-pictures-'));
  const app = await launchWeb(home, projectIn(home));
  try {
    await scenes(app.page);
  } finally {
    await app.close();
    rmSync(home, { recursive: true, force: true });
  }
}

async function withExample(id: string, title: string, settings: string, scenes: Scenes): Promise<void> {
  if (wanted.length > 0 && !wanted.includes(id)) return;
  function copy(home: string): string {
    cpSync(join(ROOT, 'examples', id), join(home, title), { recursive: true });
    appendFileSync(join(home, title, 'settings.csv'), settings);
    return join(home, title);
  }
  await inWindow(copy, scenes);
}

await withExample('gas-engineers', 'Field team’s day', '', async (page) => {
  await planAs(page, 'Monday, with room for one overrun');
  await page.getByRole('heading', { level: 1 }).click();
  await shoot(page, 'plan');
  await page.getByText('Map', { exact: true }).click();
  await shoot(page, 'map', '[aria-label=Timeline]');
  await page.getByText('Day', { exact: true }).click();
  await goTo(page, 'Prepare');
  await page.getByRole('main').getByRole('listitem').first().waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  await shoot(page, 'prepare');
  await ask(page, 'Stress test', 'Test my plan');
  await shoot(page, 'stress', 'main');
  await ask(page, 'Fallbacks', 'Prepare plans');
  await shoot(page, 'fallbacks', 'main');
  await goTo(page, 'What if');
  await page.getByText('Best in the worst case').click();
  await ask(page, 'What if', 'Plan for them');
  await press(page, 'Ben is ill');
  await shoot(page, 'what-if', 'main');
  await goTo(page, 'Replan');
  await page.getByLabel('What happened').selectOption('Ben is ill');
  await page.getByLabel('Aim for').selectOption('value');
  await page.getByLabel('Most moves').fill('3');
  await ask(page, 'Replan', 'Replan');
  await shoot(page, 'replan', 'main');
  await ask(page, 'Priorities', 'Make plans');
  await press(page, 'I prefer A');
  await page.getByText('after 1 answer').waitFor();
  await shoot(page, 'priorities', 'main');
  await goTo(page, 'Scenarios');
  await shoot(page, 'stories', 'main');
  await goTo(page, 'Plan');
  await page.getByLabel('Overruns per shift').fill('0');
  await planAs(page, 'Monday, packed tight');
  await goTo(page, 'Saved plans');
  for (const box of await page.getByRole('checkbox').all()) await box.check();
  await press(page, 'Compare');
  await page.getByRole('region', { name: 'Differences' }).waitFor();
  await shoot(page, 'compare', 'main');
  await goTo(page, 'Jobs');
  await shoot(page, 'jobs');
});

await withExample('four-theatres', 'Four theatres', 'overrun_minutes,300\n', async (page) => {
  await planAs(page, 'First week of March');
  await page.getByText('Week', { exact: true }).click();
  await shoot(page, 'week', '[aria-label=Timeline]');
  await goTo(page, 'Price of caution');
  await press(page, 'Work it out');
  await page.getByRole('button', { name: 'Use as my plan', disabled: false }).first().waitFor();
  await shoot(page, 'caution', 'main');
  await page.getByRole('button', { name: 'Project' }).click();
  await page.getByRole('menuitem', { name: 'Import tables…' }).click();
  await page.locator('input[type=file]').setInputFiles({ name: 'waiting list.csv', mimeType: 'text/csv', buffer: Buffer.from(DIARY) });
  await page.getByRole('cell', { name: 'soon' }).waitFor();
  await shoot(page, 'import', '[role=dialog]');
});

await withExample('home-visits', 'Home care week', '', async (page) => {
  await planAs(page, 'First week of March');
  await goTo(page, 'By client');
  await shoot(page, 'clients');
});

const ONE_QUESTION_EACH = [
  ['ward-porter', 'Sensors', 'Choose sensors'],
  ['day-surgery', 'Risk', 'Plan for it'],
  ['bank-nurses', 'Booking', 'Choose bookings'],
  ['repair-team', 'Staffing', 'Staff it'],
];
for (const [id, screen, button] of ONE_QUESTION_EACH) {
  await withExample(id, id, '', async (page) => {
    await ask(page, screen, button);
    await shoot(page, screen.toLowerCase(), 'main');
  });
}

await withExample('home-visits', 'Home care week', '', async (page) => {
  await ask(page, 'Plan', 'Plan');
  await goTo(page, 'Today');
  const visit = page.locator('[data-worker=Amara] [data-job*=morning]').first();
  for (const day of ['01', '02', '03']) {
    await page.getByLabel('Time now').fill(`2027-03-${day}T07:05`);
    // The same call overruns each day, so that Review has an estimate to change.
    await page.locator('[data-job^="Ms Hazel, morning"]').first().click();
    await press(page, 'Started');
    await page.getByLabel('Time now').fill(`2027-03-${day}T07:55`);
    await press(page, 'Done');
  }
  await page.getByLabel('Time now').fill('2027-03-04T10:30');
  await visit.click();
  await press(page, 'Leaves at…');
  await page.getByRole('button', { name: 'Record' }).click();
  await page.getByRole('button', { name: 'Use this mend' }).waitFor();
  await shoot(page, 'today');
  await goTo(page, 'Review');
  await page.getByText('Hours worked').waitFor();
  await shoot(page, 'review');
});

if (wanted.length === 0 || wanted.includes('welcome'))
  await inWindow(
    () => undefined,
    (page) =>
      page
        .getByText('Four theatres', { exact: true })
        .waitFor()
        .then(() => shoot(page, 'welcome')),
  );
