/** Times the timeline in Chromium, from the key or click to the painted frame: node bench/timeline.ts <project> */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from '@playwright/test';
import { launchWeb } from '../e2e/hosts.ts';
import { figure } from './suite.ts';

const ROUNDS = 5;
/** A person looks before she acts, and the last action has been drawn by then. */
const PAUSE_MS = 300;
const SCROLLED_FRAMES = 40;
const GUARANTEE = '[aria-label=Guarantee]';
const STATUS = '[aria-label=Timeline] [role=status]';
const RULER = '[data-lanes] [aria-hidden]';

/** Milliseconds from the input that `act` makes until the frame in which `selector` has new content that matches. */
async function reaction(page: Page, selector: string, act: () => Promise<unknown>, pattern = ''): Promise<number> {
  await page.waitForTimeout(PAUSE_MS);
  const watch = await page.evaluateHandle(
    ([watched, wanted]) => ({
      elapsed: new Promise<number>((done) => {
        // Zooming may change nothing in the ruler but the width of what holds it.
        const content = (element = document.querySelector(watched)): string =>
          `${element?.parentElement?.style.width} ${element?.innerHTML}`;
        const before = content();
        let began = 0;
        for (const type of ['keydown', 'pointerup'])
          addEventListener(type, ({ timeStamp }) => (began ||= timeStamp), { capture: true, once: true });
        const observer = new MutationObserver(() => {
          if (content() === before || !new RegExp(wanted).test(content())) return;
          observer.disconnect();
          // A plain timer would wait behind whatever the page does after that frame.
          requestAnimationFrame(() => void scheduler.postTask(() => done(performance.now() - began), { priority: 'user-blocking' }));
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
      }),
    }),
    [selector, pattern],
  );
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

function frameTimes(page: Page): Promise<number[]> {
  return page.locator('[data-lanes]').evaluate(async (lanes, frames) => {
    const times: number[] = [];
    for (let last = await new Promise(requestAnimationFrame); times.length < frames;) {
      lanes.scrollBy(0, 20);
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    lanes.scrollTo(0, 0);
    return times;
  }, SCROLLED_FRAMES);
}

function print(what: string, times: readonly number[]): void {
  const sorted = times.toSorted((a, b) => a - b);
  console.log(`| ${what} | ${figure(sorted[Math.floor(sorted.length / 2)], 0)} | ${figure(sorted.at(-1), 0)} |`);
}

async function measure(page: Page, view: string): Promise<void> {
  const [trials, drops, undos, zooms]: number[][] = [[], [], [], []];
  const key = (name: string) => (): Promise<void> => page.keyboard.press(name);
  for (let round = 0; round < ROUNDS; round++) {
    await page.locator('[data-lanes] [data-job]').nth(round).focus();
    await page.keyboard.press('Enter');
    trials.push(await reaction(page, STATUS, key('ArrowDown'), 'Guarantee|Cost|<svg'));
    drops.push(await reaction(page, GUARANTEE, key('Enter')));
    await page.getByText('Saved', { exact: true }).waitFor();
    undos.push(await reaction(page, GUARANTEE, key('Control+z')));
  }
  for (const name of ['in', 'out']) zooms.push(await reaction(page, RULER, () => page.locator(`[aria-label='Zoom ${name}']`).click()));
  print(`${view}: a place is tried`, trials);
  print(`${view}: a job is dropped`, drops);
  print(`${view}: undo`, undos);
  print(`${view}: a frame while scrolling`, await frameTimes(page));
  print(`${view}: zoom`, zooms);
}

const home = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
const app = await launchWeb(home, resolve(process.argv[2]));
try {
  const { page } = app;
  await page.getByLabel('Time to search').selectOption('2');
  if (!(await page.locator(GUARANTEE).isVisible())) await page.getByRole('main').getByRole('button', { name: 'Plan', exact: true }).click();
  await page.locator('[data-adjustable]').waitFor();
  await page.waitForTimeout(500);
  console.log('| Action | Median (ms) | Slowest (ms) |\n| --- | --- | --- |');
  await measure(page, 'Day');
  const week = page.getByText('Week', { exact: true });
  if (await week.isVisible()) {
    print('Day to week', [await reaction(page, RULER, () => week.click())]);
    await measure(page, 'Week');
  }
} finally {
  await app.close();
  rmSync(home, { recursive: true, force: true });
}
