import type { Assignment, Project, Settings } from '../../model/project.ts';
import { Budget, type PortableLimits } from '../budget.ts';
import { Random } from '../random.ts';
import { type Aim, RecoveryTracker } from '../scenarios/aim.ts';
import { Recovery } from '../scenarios/recovery.ts';
import { fateOf, worldsOf } from '../scenarios/worlds.ts';
import { Instance } from './instance.ts';
import { type Column, ColumnPool } from './master/columns.ts';
import { Neighbours } from './neighbours.ts';
import { Search, type SearchRequest } from './search.ts';

/** A search for another thread. It holds plain data only. */
export interface Errand extends Pick<SearchRequest, 'start' | 'heat' | 'span' | 'scope' | 'bound' | 'usualLoss'> {
  readonly settings: Settings;
  readonly prizes: Float64Array;
  readonly limits: PortableLimits;
  /** Bring back the shifts of the good plans met on the way. */
  readonly harvest?: boolean;
  /** Score plans by the project's scenarios. */
  readonly aim?: Aim;
  /** For each shift, in place of the project's own. */
  readonly callouts?: readonly number[];
}

export interface ErrandReport {
  readonly plan: Assignment;
  readonly columns: readonly Column[];
}

/** What a hand of the crew does. It keeps its neighbour lists between errands, and nothing else: one that was called off must leave no trace. */
export function errandRunner(project: Project, cancelled: () => boolean): (errand: Errand, seed: number) => ErrandReport {
  let kept: { key: string; instance: Instance; neighbours: Neighbours; recovery?: Recovery } | undefined;
  return ({ settings, prizes, limits, harvest, aim, callouts, ...request }, seed) => {
    const key = JSON.stringify([settings, aim !== undefined, callouts]);
    if (kept?.key !== key) {
      const shifts = callouts ? project.shifts.map((shift, at) => ({ ...shift, callout: callouts[at] })) : project.shifts;
      const instance = new Instance({ ...project, shifts, settings }, aim && { markOf: fateOf(project) });
      kept = { key, instance, neighbours: new Neighbours(instance) };
    }
    const pool = harvest ? new ColumnPool(kept.instance) : undefined;
    const surcharge = aim && new RecoveryTracker((kept.recovery ??= new Recovery(worldsOf(kept.instance))), aim, prizes);
    const plan = new Search(kept.instance, new Random(seed), { neighbours: kept.neighbours, surcharge }).run(prizes, {
      ...request,
      pool,
      budget: new Budget({ ...limits, cancelled }),
    });
    return { plan, columns: pool?.columns() ?? [] };
  };
}
