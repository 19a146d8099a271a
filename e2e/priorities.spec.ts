import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { headroom } from '../main/testing/command-line.ts';
import { expectAccessible } from './accessible.ts';
import { commandLine, expect, exportAs, goTo, press, test } from './fixtures.ts';
import { ROOT } from './hosts.ts';

test('she answers, undoes, fixes a questionnaire, and takes the recommended plan', async ({ launch, home }) => {
  const project = join(home, 'Field.headroom');
  headroom(home, ['import', join(ROOT, 'examples', 'gas-engineers'), project]);
  // Plans made in steps are the same on any machine.
  commandLine('priorities', project, '--iterations', '3000', '--time-limit', '100');
  const app = await launch(project);
  const { page } = app;
  const question = page.getByRole('region', { name: 'Question' });
  const advice = page.getByRole('region', { name: 'Recommendation' });
  const tab = (name: RegExp) => page.getByRole('tab', { name }).click();
  await goTo(page, 'Priorities');
  await expect(advice).toContainText('You could still be losing');
  await press(page, 'I prefer A');
  await expect(question).toContainText('Question 2');
  await expectAccessible(page);
  await press(page, 'I prefer B');
  await expect(advice).toContainText('after 2 answers');
  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await expect(advice).toContainText('after 1 answer');
  await tab(/Your answers/);
  await press(page, 'Take back answer 1');
  await expect(advice).toContainText('before any answer');

  await tab(/Questionnaire/);
  await page.getByLabel('Questions', { exact: true }).selectOption('2');
  await press(page, 'Make a questionnaire');
  await expect(question).toContainText('1 of 2 in the questionnaire');
  await press(page, 'About the same');
  await expect(question).toContainText('2 of 2 in the questionnaire');
  expect(readFileSync(await exportAs(app, 'Export', 'Questions and answers'), 'utf8')).toMatch(
    /answer,plan_a,plan_b,.*\r?\nsame,.*\r?\n,\d/,
  );

  await tab(/Timeline/);
  const guarantee = await page.getByTestId('guarantee').innerText();
  await press(page, 'Use as my plan');
  await expect(page.getByRole('heading', { name: 'Plan', exact: true })).toBeVisible();
  await expect(page.getByTestId('guarantee')).toHaveText(guarantee);
});
