import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { range } from '../../core/numbers.ts';
import { searchersOf, type Task } from './task.ts';
import type { Incumbent } from '../incumbent.ts';
import type { Search } from './search.ts';

/** Every core runs a search of its own from the best plan. This thread may first do other `work`, which says whether it has settled the matter. */
export function race(
  incumbent: Incumbent,
  search: Search,
  budget: Budget,
  how: Pick<Task, 'afresh' | 'heat' | 'bound' | 'aim'>,
  work?: () => boolean,
): void {
  const { instance, prizes } = incumbent;
  const workers = searchersOf(budget);
  const request = { ...how, start: incumbent.best.plan };
  workers.send(range(workers.size).map(() => ({ ...request, settings: instance.project.settings, prizes, limits: budget.portable() })));
  const settled = work?.() ?? false;
  if (!settled) incumbent.offer(search.run(prizes, { ...request, budget: budget.share(1), onImprove: incumbent.offer }));
  if (settled || (incumbent.best.missing === 0 && cannotBeat(how.bound ?? Infinity, incumbent.toBeat))) return workers.recall();
  for (const report of workers.gather()) if (report) incumbent.offer(report.plan);
}
