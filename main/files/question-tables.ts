import type { Answer } from '../../model/answer.ts';
import { rounded } from '../../model/format.ts';
import type { OutputTable } from '../../model/output.ts';
import { standbyTable } from '../../model/risk/standby.ts';
import { waitingStandby } from '../../model/today/standby.ts';

/** For each job, the scenarios in which it is cancelled. */
export function cancelledIn({ outlook }: Answer): Map<string, string> {
  const pairs = outlook?.outcomes.flatMap(({ name, cancelled }) => cancelled.map(({ job }) => ({ name, job }))) ?? [];
  return new Map([...Map.groupBy(pairs, ({ job }) => job)].map(([job, own]) => [job, own.map(({ name }) => name).join('; ')]));
}

/** The sheets that a question adds to its plans. */
export function questionTables(answer: Answer): OutputTable[] {
  const { outlook, replanning, levels, timeZone } = answer;
  const standby = waitingStandby(answer);
  const tables: (OutputTable | undefined)[] = [
    standby.length > 0 ? standbyTable(standby, timeZone) : undefined,
    outlook && {
      title: 'Outcomes',
      rows: [
        ['scenario', 'probability', 'value', 'ordinary_plan'],
        ...outlook.outcomes.map(({ name, probability, value, ordinary }) => [
          name,
          probability === null ? '' : rounded(probability),
          rounded(value),
          rounded(ordinary),
        ]),
      ],
    },
    outlook && {
      title: 'Cancellations',
      rows: [
        ['scenario', 'worker', 'job', 'required'],
        ...outlook.outcomes.flatMap(({ name, cancelled }) =>
          cancelled.map(({ worker, job, required }) => [name, worker, job, required ? 'yes' : 'no']),
        ),
      ],
    },
    replanning && {
      title: 'Changes',
      rows: [
        ['worker', 'job', 'change', 'other_shift'],
        ...replanning.changes.flatMap(({ worker, gains, loses }) => [
          ...gains.map(({ job, from }) => [worker, job, 'takes', from ?? '']),
          ...loses.map(({ job, to }) => [worker, job, to === undefined ? 'cancels' : 'hands over', to ?? '']),
        ]),
      ],
    },
    levels && {
      title: 'Price of caution',
      rows: [
        ['plan', 'overruns_per_shift', 'guarantee', 'jobs', 'required_left_out'],
        ...levels.map(({ overruns, value, jobs, missing }, at) => [at + 1, overruns, rounded(value), jobs, missing]),
      ],
    },
  ];
  return tables.filter((table) => table !== undefined);
}
