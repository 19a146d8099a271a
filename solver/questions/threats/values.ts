import type { Assignment } from '../../../model/project.ts';
import { MOST_LISTED, type Threats } from '../../../model/threats/types.ts';
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Search } from '../../schedule/search/search.ts';
import { valuesOf } from '../project-drops.ts';

const STEPS = 400;

/** The planned jobs whose values may fall furthest, and what knowing of each fall would be worth. */
export function doubtfulValues(instance: Instance, plan: Assignment, random: Random, budget: Budget): Threats['values'] {
  const { jobs } = instance.project;
  const own = scheduleOf(instance, plan);
  const fall = (job: number): number => jobs[job].value - jobs[job].minValue;
  const doubtful = own.items.filter((job) => fall(job) > 0).sort((a, b) => fall(b) - fall(a));
  const planned = new Set(own.items);
  const left = range(jobs.length).filter((job) => !planned.has(job));
  const usual = valuesOf(instance.project);
  const search = new Search(instance, random);

  function regained(job: number, share: Budget): number {
    const shifts = range(plan.length).filter((shift) => plan[shift].includes(job));
    const scope = { shifts, jobs: [...new Set([...shifts.flatMap((shift) => plan[shift]), ...left])] };
    const fallen = usual.with(job, jobs[job].minValue);
    const rearranged = (prizes: Float64Array, part: Budget): Schedule =>
      scheduleOf(instance, search.run(prizes, { budget: part.atMost(STEPS), start: own.plan, scope, heat: 0.1 }));
    const worth = ({ items, cost }: Schedule, prizes: Float64Array): number => sum(items, (item) => prizes[item]) - cost;
    // What a search gains without the news is no gain from the news.
    const [blind, informed] = [rearranged(usual, share.share(0.5)), rearranged(fallen, share)];
    if (worth(informed, usual) > worth(blind, usual)) return 0;
    return Math.max(0, worth(informed, fallen) - Math.max(worth(own, fallen), worth(blind, fallen)));
  }

  const listed = doubtful.slice(0, MOST_LISTED);
  return {
    count: doubtful.length,
    worst: listed.map((job, at) => {
      const { name, value, minValue } = jobs[job];
      return { job: name, value, minValue, regained: regained(job, budget.share(1 / (listed.length - at))) };
    }),
  };
}
