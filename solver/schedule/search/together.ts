import type { Budget } from '../../core/budget.ts';
import type { Incumbent } from '../incumbent.ts';
import { race } from './race.ts';
import type { Search } from './search.ts';

export function searchTogether(incumbent: Incumbent, search: Search, budget: Budget, work: () => boolean): void {
  race(incumbent, search, budget.share(0.8), {}, work);
  race(incumbent, search, budget.share(1), { heat: 0.2 });
}
