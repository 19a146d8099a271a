import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../locations.ts';
import { headroom } from '../../testing/command-line.ts';
import { scratchFolder } from '../../testing/scratch.ts';

const EXAMPLE = join(ROOT, 'examples', 'gas-engineers');
const BRIEFLY = ['--iterations', '1500', '--plans', '6', '--time-limit', '100', '--json'];
const preferences = ({ priorities }) => priorities.choices.map(({ preferred }) => preferred);

test('answers typed in the terminal are kept in the project, with its plans, and can be taken back', () => {
  const folder = scratchFolder();
  headroom(folder, ['import', EXAMPLE, 'p.headroom']);
  const command = [join(ROOT, 'bin', 'headroom.js'), 'priorities', 'p.headroom', '--ask', '5', ...BRIEFLY];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, input: 'a\nwhat?\nu\nB\ns\n', encoding: 'utf8' });
  const talked = JSON.parse(stdout);
  expect(stderr.match(/Question \d/g)?.slice(0, 4)).toEqual(['Question 1', 'Question 2', 'Question 1', 'Question 2']);
  expect(preferences(talked)).toEqual(['B', 'same']);

  const undone = headroom(folder, ['priorities', 'p.headroom', '--undo', '1', '--by', 'utility', '--seed', '7', '--json']).json();
  expect(preferences(undone)).toEqual(['B']);
  expect(undone.priorities).toMatchObject({ criterion: 'utility', plans: talked.priorities.plans });
  const changed = headroom(folder, ['priorities', 'p.headroom', '--set', 'overruns_per_shift=0', ...BRIEFLY]).json();
  expect(changed.priorities.plans).not.toEqual(talked.priorities.plans);
  expect(changed.priorities.choices).toEqual(undone.priorities.choices);
});

test('a questionnaire goes out as CSV and comes back filled in, or as bare answers', () => {
  const folder = scratchFolder({ 'bare.csv': 'answer\nA\nb\n' });
  const ask = (...options: string[]) => headroom(folder, ['priorities', EXAMPLE, ...BRIEFLY, ...options]).json();
  const { questionnaire } = ask('--questionnaire', '2', '--list-out', 'asked.csv').priorities;
  expect(questionnaire).toMatchObject({ method: 'exact', proven: true, pairs: { length: 2 } });
  const [headings, first, second] = readFileSync(join(folder, 'asked.csv'), 'utf8').split(/\r?\n/);
  writeFileSync(join(folder, 'filled.csv'), [headings, `A${first}`, `B${second}`].join('\n'));
  const { choices, standings, recommended } = ask('--answers', 'filled.csv').priorities;
  expect(standings[recommended - 1].regret).toBeLessThan(questionnaire.promise + 1e-5);
  expect(ask('--questionnaire', '2', '--answers', 'bare.csv').priorities).toMatchObject({ choices, recommended });
});

test.each([
  ['answer,plan_a,plan_b\nC,1,2\nA,2,2\nA,1,', /row 2, column answer: .*A, B or same[^]*row 3, column plan_b[^]*row 4, column plan_b/],
  ['answer,plan_a,plan_b\nA,1,40', /answers, row 2, column plan_b: There is no plan 40/],
])('a faulty file of answers is refused by row and column', (content, message) => {
  const folder = scratchFolder({ 'answers.csv': content });
  const run = headroom(folder, ['priorities', EXAMPLE, ...BRIEFLY, '--answers', 'answers.csv']);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
