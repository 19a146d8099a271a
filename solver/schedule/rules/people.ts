import { formatCount, formatList } from '../../../model/format.ts';
import { TOLERANCE } from '../timing/working-time.ts';
import type { Breach, Rule } from './rule.ts';

/** A job of several people is on that many workers' shifts, with one start that each meets on a bad day. */
export const people: Rule = ({ jobs, shifts }) => {
  const shared = [...jobs.keys()].filter((job) => (jobs[job].people ?? 1) > 1);
  if (shared.length === 0) return undefined;
  const shiftsOfWorker = Map.groupBy(shifts, (shift) => shift.worker);
  const workersOn = (on: readonly number[]): number => new Set(on.map((shift) => shifts[shift].worker)).size;

  return {
    plan: {
      signature: ({ worker }) => (shiftsOfWorker.get(worker)?.length === 1 ? -1 : worker),
      track(timetable) {
        const { instance, shiftsOf, tracks } = timetable;
        function lastArrival(job: number): number {
          let last = -Infinity;
          for (const shift of shiftsOf[job]) last = Math.max(last, tracks[shift].worstStart(tracks[shift].jobs.indexOf(job)));
          return last;
        }

        function breaches(job: number): Breach[] {
          const on = shiftsOf[job];
          if (on.length === 0) return [];
          const breach = (say: Breach['say']): Breach[] => [{ rule: 'people', shift: instance.shifts[on[0]], job, say }];
          const [needed, present] = [instance.people[job], workersOn(on)];
          if (on.length !== needed || present !== needed)
            return breach((words) => `${words.job(job)} needs ${formatCount(needed, 'person', 'people')}, and has ${present}.`);
          const [first, last] = [timetable.usualStart(job), lastArrival(job)];
          return last <= first + TOLERANCE
            ? []
            : breach(
                (words) =>
                  `${formatList(on.map((shift) => words.worker(instance.shifts[shift])))} cannot be sure to start ${words.job(job)} together: it starts at ${words.time(first)}, and one may not be there until ${words.time(last)}.`,
              );
        }

        return {
          marginal(shift, job) {
            for (const other of shiftsOf[job]) if (shifts[other].worker === shift.worker) return Infinity;
            return 0;
          },
          earliest: lastArrival,
          propagate(job) {
            const on = shiftsOf[job];
            if (instance.people[job] === 1) return true;
            const distinct = on.length === 2 ? shifts[on[0]].worker !== shifts[on[1]].worker : workersOn(on) === on.length;
            return distinct && timetable.delay(job, lastArrival(job), job);
          },
          breaches: () => shared.flatMap(breaches),
        };
      },
    },
  };
};
