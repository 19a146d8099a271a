// Times the grid on a long table: `node e2e/grid-timing.ts`, after a build. Each figure runs from the key to the frame that shows its result.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cell, goTo } from './fixtures.ts';
import { launchWeb } from './hosts.ts';
import { button, saved, team } from './tables.ts';

const ROWS = 10_000;
const home = mkdtempSync(join(tmpdir(), 'headroom-timing-'));
const jobs = Array.from(
  { length: ROWS },
  (_, at) => `Job ${at},${20 + ((at * 37) % 90)},2h,${(at * 53) % 400}.5,gas,2027-03-01,08:00,15:00`,
);
const app = await launchWeb(
  home,
  team(home, { jobs: ['name,duration,max_duration,value,skills,date,earliest,latest', ...jobs].join('\n') }),
);
const { page } = app;

async function time(name: string, prepare: (round: number) => Promise<unknown>, act: () => Promise<unknown>) {
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    await prepare(round);
    await saved(page);
    const watch = await page.evaluateHandle(() => ({
      ms: new Promise<number>((resolve) => {
        let began = 0;
        for (const type of ['keydown', 'click'])
          addEventListener(type, (event) => (began = event.timeStamp), { capture: true, once: true });
        const shown = () =>
          [...document.querySelectorAll('[data-cell]')].map((element) => element.textContent).join() +
          document.querySelector('.dsg-active-cell')?.getAttribute('style');
        const before = shown();
        const check = () =>
          began && shown() !== before ? setTimeout(() => resolve(performance.now() - began)) : requestAnimationFrame(check);
        check();
      }),
    }));
    await act();
    times.push(await watch.evaluate(({ ms }) => ms));
  }
  console.log(`${name}: median ${Math.round(times.sort((a, b) => a - b)[2])} ms, most ${Math.round(times[4])} ms`);
}

try {
  const { keyboard } = page;
  await goTo(page, 'Jobs');
  await cell(page, 1, 'duration').click();
  await time(
    'Page down',
    async () => undefined,
    () => keyboard.press('PageDown'),
  );
  await time(
    'Enter a cell',
    (round) => keyboard.type(`1${round}`),
    () => keyboard.press('Enter'),
  );
  await time(
    'Undo',
    async () => undefined,
    () => keyboard.press('ControlOrMeta+Z'),
  );
  await time(
    'Sort',
    async () => undefined,
    () => button(page, 'Duration *').click(),
  );
  await time(
    'Search',
    (round) => page.getByRole('searchbox').fill(`job ${round + 1}`),
    () => keyboard.press('9'),
  );
} finally {
  await app.close();
  rmSync(home, { recursive: true });
}
