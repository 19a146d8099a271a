import type { Assignment } from '../../../model/project.ts';
import { MOST_LISTED, type Overruns } from '../../../model/threats/types.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { guaranteeOf } from '../../methods/uncertainty/drop-set.ts';
import { jobsIn, scheduleOf } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Search } from '../../schedule/search/search.ts';
import { Wording } from '../../schedule/wording.ts';
import { dropsOf, valuesOf } from '../project-drops.ts';
import { withOverruns } from '../replan/situation.ts';
import { hasHistory } from '../stress/distributions.ts';
import { replay, type Replayed } from '../stress/replay.ts';

/** One seed for both plans, so that they meet the same days. */
const DAYS = { days: 2000, seed: 1 };
const LEAST_CHANCE = 1 / 200;
const STEPS_PER_JOB = 30;
const LEAST_STEPS = 2000;

const failingIn = ({ shifts }: Replayed): number => sum(shifts, ({ broken }) => broken);

export function shakyShifts(instance: Instance, replayed: Replayed, withSlack?: Replayed): Overruns {
  const { project } = instance;
  const words = new Wording(instance);
  const shaky = replayed.shifts.filter(({ broken }) => broken >= LEAST_CHANCE).sort((a, b) => b.broken - a.broken);
  return {
    days: replayed.values.length,
    usedShifts: replayed.shifts.length,
    failing: failingIn(replayed),
    fromHistory: replayed.jobs.some(({ job }) => hasHistory(project, project.jobs[job])),
    shifts: shaky.slice(0, MOST_LISTED).map(({ shift, broken, pastLimit, missed }) => {
      const own = replayed.jobs.filter((job) => job.shift === shift && job.missed > pastLimit);
      const latest = own.sort((a, b) => b.missed - a.missed).at(0);
      const { capacity } = project.shifts[shift];
      const mostLoad = sum(replayed.jobs, ({ job, shift: on }) => (on === shift ? (project.jobs[job].maxLoad ?? 0) : 0));
      const other = mostLoad > (capacity ?? Infinity) ? 'load' : project.shifts[shift].floatingBreak && 'break';
      const cause = missed > Math.max(pastLimit, 2 * sum(own, (job) => job.missed)) ? other : undefined;
      return {
        cause,
        worker: words.worker(instance.shifts[shift]),
        start: words.iso(instance.shifts[shift].start),
        chance: broken,
        lateJob: latest && !cause ? words.job(latest.job) : undefined,
        chanceWithSlack: withSlack && (withSlack.shifts.find((other) => other.shift === shift)?.broken ?? 0),
      };
    }),
  };
}

export const usualReplay = (instance: Instance, plan: Assignment): Replayed => replay(instance, plan, DAYS);

/** The shaky shifts, with what a plan near this one gains from slack for one more overrun on each shift. */
export function shakyShiftsWithSlack(instance: Instance, plan: Assignment, replayed: Replayed, random: Random, budget: Budget): Overruns {
  const { project, travel, jobCount } = instance;
  const overruns = project.settings.overrunsPerShift + 1;
  const cautious = withOverruns(project, overruns, travel);
  const set = dropsOf(project);
  const steps = budget.atMost(Math.max(LEAST_STEPS, STEPS_PER_JOB * jobCount));
  const prizes = valuesOf(project);
  const trial = scheduleOf(cautious, new Search(cautious, random).run(prizes, { budget: steps, start: plan, heat: 0.1 }));
  if (trial.cost === Infinity) return shakyShifts(instance, replayed);
  const withSlack = usualReplay(cautious, trial.plan);
  return {
    ...shakyShifts(instance, replayed, withSlack),
    slack: {
      overruns,
      failing: failingIn(withSlack),
      jobsFewer: jobsIn(instance, plan).length - trial.items.length,
      guaranteeLost: guaranteeOf(set, scheduleOf(instance, plan)) - guaranteeOf(set, trial),
    },
  };
}
