import type { Job } from '../../../model/project.ts';
import type { Rule } from './rule.ts';

const isDue = (job: Job): boolean => job.windows.some((window) => window.due !== undefined);

/** Each job is charged for how late it starts on its own worst day. The clock does the charging. */
export const lateness: Rule = ({ jobs }) => (jobs.some((job) => job.lateCost && isDue(job)) ? {} : undefined);

/** The greatest lateness of any job has a price of its own. */
export const worstLateness: Rule = ({ jobs, settings: { worstLateCost = 0 } }) =>
  worstLateCost > 0 && jobs.some(isDue)
    ? {
        plan: {
          term: 'lateness',
          track: ({ tracks }) => ({
            cost() {
              let worst = 0;
              for (let shift = 0; shift < tracks.length; shift++) worst = Math.max(worst, tracks[shift].worstLateness);
              return (worst * worstLateCost) / 60;
            },
          }),
        },
      }
    : undefined;
