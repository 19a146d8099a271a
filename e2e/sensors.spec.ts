import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { formatMoney } from '../model/format.ts';
import { planFor } from '../model/playbook.ts';
import { commandLine, expect, goTo, press, test } from './fixtures.ts';
import { ROOT } from './hosts.ts';

const ROUND = join(ROOT, 'examples', 'ward-porter');

async function openRound(page: Page) {
  await page.getByRole('button', { name: /Hospital/ }).click();
  await goTo(page, 'Sensors');
}

async function choose(page: Page) {
  await press(page, 'Choose sensors');
  await expect(page.getByText('Proven best')).toBeVisible({ timeout: 15_000 });
}

async function expectAccessible(page: Page) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('main').analyze();
    expect(
      violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    ).toEqual([]);
  }
}

test('the sensors are on a map, and the curve runs from blind to seeing everything', async ({ launch }) => {
  const { page } = await launch();
  await openRound(page);
  await choose(page);
  const { curve } = commandLine('sensors', ROUND, '--curve').sensing;
  const panel = page.getByRole('region', { name: 'Guarantee by budget' });
  await expect(panel).toContainText(`Blind: ${formatMoney(curve[0].value)}`);
  await expect(panel).toContainText(`Seeing everything: ${formatMoney(curve.at(-1).value)}`);
  await expect(page.getByRole('group', { name: /^A map with sensors at / })).toBeVisible();
  await panel.getByRole('button', { name: 'Copy for Excel' }).click();
  expect((await page.evaluate(() => navigator.clipboard.readText())).split('\n')).toHaveLength(curve.length + 1);
  await expectAccessible(page);
});

test('with prepared plans, pasted or imported readings call for one of them', async ({ launch, home }) => {
  const { page } = await launch();
  await openRound(page);
  await page.getByLabel('On the day').selectOption('3');
  await choose(page);
  const {
    value,
    sensing: { playbook },
  } = commandLine('sensors', ROUND, '--plans', '3');
  await expect(page.getByTestId('guarantee')).toHaveText(formatMoney(value));
  const called = (values: number[]) => page.getByText(`These readings call for Plan ${planFor(playbook, values) + 1}.`);

  const usual = playbook.jobs.map((job) => job.value);
  await page.evaluate((text) => navigator.clipboard.writeText(text), usual.join('\n'));
  await page.getByLabel(`Reading for ${playbook.jobs[0].name}`).press('ControlOrMeta+v');
  await expect(called(usual)).toBeVisible();
  await expect(page.getByRole('region', { name: 'Playbook' }).getByRole('row', { name: /Today/ })).toContainText(
    'The readings are as usual',
  );

  const file = join(home, 'readings.csv');
  writeFileSync(file, 'ward,amount\nA,1');
  await page.getByLabel('File of readings').setInputFiles(file);
  await expect(page.getByText('It has no columns called job and value.')).toBeVisible();
  const low = playbook.jobs.map((job, at) => (at < 2 ? job.minValue : job.value));
  writeFileSync(file, ['job,value', ...playbook.jobs.map((job, at) => `${job.name},${low[at]}`)].join('\n'));
  await page.getByLabel('File of readings').setInputFiles(file);
  await expect(page.getByLabel(`Reading for ${playbook.jobs[0].name}`)).toHaveValue(String(low[0]));
  await expect(called(low)).toBeVisible();
  await expectAccessible(page);
});

test('asking for an average without the columns for it says what to fill in', async ({ launch }) => {
  const { page } = await launch();
  await openRound(page);
  await page.getByLabel('Guarantee for').selectOption('average');
  await choose(page);
  await expect(page.getByText(/No job has an? “Average value” and a “Value spread”/)).toBeVisible();
  await page.getByLabel('Guarantee for').selectOption('');
  await expect(page.getByText('with other options')).toBeVisible();
});
