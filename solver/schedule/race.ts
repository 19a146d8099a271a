import type { Budget } from '../budget.ts';
import { cannotBeat } from '../lp/tree.ts';
import { range } from '../numbers.ts';
import type { Errand } from './errand.ts';
import type { Leader } from './leader.ts';
import type { Search } from './search.ts';

/** Every core runs a search of its own from the best plan. This thread may first do other `work`, which says whether it has settled the matter. */
export function race(
  leader: Leader,
  search: Search,
  budget: Budget,
  how: Pick<Errand, 'heat' | 'bound' | 'aim'>,
  work?: () => boolean,
): void {
  const { instance, prizes } = leader;
  const request = { ...how, start: leader.best.plan };
  budget.crew.send(
    range(budget.crew.size).map(() => ({ ...request, settings: instance.project.settings, prizes, limits: budget.portable() })),
  );
  const settled = work?.() ?? false;
  if (!settled) leader.offer(search.run(prizes, { ...request, budget: budget.share(1), onImprove: leader.offer }));
  if (settled || (leader.best.missing === 0 && cannotBeat(how.bound ?? Infinity, leader.toBeat))) return budget.crew.recall();
  for (const report of budget.crew.gather()) if (report) leader.offer(report.plan);
}
