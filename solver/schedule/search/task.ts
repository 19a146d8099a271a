import type { Assignment, Project, Settings } from '../../../model/project.ts';
import { Budget, type PortableLimits } from '../../core/budget.ts';
import { Random } from '../../core/random.ts';
import { type Aim, RecoveryTracker } from '../recovery/aim.ts';
import { Recovery } from '../recovery/recovery.ts';
import { fateOf, scenariosOf } from '../recovery/scenarios.ts';
import { Instance } from '../instance.ts';
import { type Column, ColumnPool } from '../master/columns.ts';
import { Neighbours } from './neighbours.ts';
import { searchWithRestarts } from './restarts.ts';
import { Search, type SearchRequest } from './search.ts';
import type { WorkerPool } from '../../core/worker-pool.ts';

/** A search for another thread. It holds plain data only. */
export interface Task extends Pick<SearchRequest, 'start' | 'afresh' | 'heat' | 'span' | 'scope' | 'bound' | 'usualLoss'> {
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

export interface TaskReport {
  readonly plan: Assignment;
  readonly columns: readonly Column[];
  /** The best score that the search came to by its own steps. */
  readonly reached: number;
}

/** A budget's worker pool, whose threads all run `taskRunner`. */
export function searchersOf(budget: Budget): WorkerPool<Task, TaskReport> {
  return budget.workers as WorkerPool<Task, TaskReport>;
}

/** What a thread of the worker pool does. It keeps its neighbour lists between tasks, and nothing else: one that was called off must leave no trace. */
export function taskRunner(project: Project, cancelled: () => boolean): (task: Task, seed: number) => TaskReport {
  let kept: { key: string; instance: Instance; neighbours: Neighbours; recovery?: Recovery } | undefined;
  return ({ settings, prizes, limits, harvest, aim, callouts, ...request }, seed) => {
    const key = JSON.stringify([settings, aim !== undefined, callouts]);
    if (kept?.key !== key) {
      const shifts = callouts ? project.shifts.map((shift, at) => ({ ...shift, callout: callouts[at] })) : project.shifts;
      const instance = new Instance({ ...project, shifts, settings }, aim && { markOf: fateOf(project) });
      kept = { key, instance, neighbours: new Neighbours(instance) };
    }
    const pool = harvest ? new ColumnPool(kept.instance) : undefined;
    const planCost = aim && new RecoveryTracker((kept.recovery ??= new Recovery(scenariosOf(kept.instance))), aim, prizes);
    const search = new Search(kept.instance, new Random(seed), { neighbours: kept.neighbours, planCost });
    const found = searchWithRestarts(search, prizes, { ...request, pool, budget: new Budget({ ...limits, cancelled }) });
    return { ...found, columns: pool?.columns() ?? [] };
  };
}
