import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { Random } from '../../core/random.ts';
import { roundTables } from '../../testing/projects.ts';
import { scheduleOf } from '../candidate.ts';
import { evaluate } from '../evaluate.ts';
import { Incumbent } from '../incumbent.ts';
import { Instance } from '../instance.ts';
import { searchByRegions } from './regions.ts';
import { Search } from './search.ts';
import { type Task, taskRunner } from './task.ts';

test('long routes are planned anew corner by corner, which keeps every job once and never loses', () => {
  const project = projectOf(roundTables(1, 96, 9));
  const [instance, random, run] = [new Instance(project), new Random(1), taskRunner(project, () => false)];
  const empty = instance.shifts.map(() => []);
  const incumbent = new Incumbent(instance, new Float64Array(96), scheduleOf(instance, empty));
  const scores: number[] = [];
  let sent: readonly Task[] = [];
  const workers = {
    size: 1,
    send: (tasks: readonly Task[]) => (sent = tasks),
    gather: () => sent.map((task) => run(task, 2)),
    recall: () => undefined,
  };
  const { offer } = incumbent;
  Object.assign(incumbent, {
    offer(plan: number[][]) {
      expect(evaluate(instance, plan).breaches).toEqual([]);
      expect(plan.flat().toSorted((a, b) => a - b)).toEqual([...project.jobs.keys()]);
      if (!sent[0].span) scores.push(-scheduleOf(instance, plan).cost - incumbent.score);
      offer(plan);
    },
  });
  searchByRegions(incumbent, new Search(instance, random), random, Budget.ofSeconds(100, 20_000).withWorkers(workers), { afresh: true });
  expect(scores.length).toBeGreaterThan(0);
  expect(Math.min(...scores)).toBeGreaterThan(-1e-6);
});
