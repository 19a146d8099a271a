import { IconAlertTriangleFilled } from '@tabler/icons-react';
import type { CSSProperties, ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { BrokenRule, Plan } from '../../model/plan.ts';
import { countOf } from '../../model/nouns.ts';
import { gaugesOf } from './gauges.ts';
import type { Row } from './periods.ts';
import classes from './timeline.module.css';

interface Props {
  readonly row: Row;
  readonly weeks: Plan['weeks'];
  readonly broken: readonly BrokenRule[];
  readonly nouns: Answer['nouns'];
  /** How many lines fit under the name. */
  readonly lines: number;
}

/** A worker's name, with her load and hours against their limits. */
export function WorkerHead({ row, weeks, broken, nouns, lines }: Props): ReactElement {
  const { worker, shifts } = row;
  const faults = broken.filter((rule) => rule.worker === worker).map(({ message }) => message);
  const gauges = gaugesOf(row, weeks);
  const jobs = shifts.reduce((count, shift) => count + shift.jobs.length, 0);
  const shown = gauges.length > lines ? gauges.toSorted((a, b) => b.share - a.share).slice(0, lines) : gauges;
  return (
    <div className={classes.worker}>
      <b title={[worker, ...faults].join('\n')}>
        {faults.length > 0 && <IconAlertTriangleFilled size={13} color="var(--fault)" role="img" aria-label="Breaks a rule" />}
        {worker}
      </b>
      {gauges.length < lines && <span>{countOf(nouns, 'job', jobs)}</span>}
      {shown.map(({ label, description, share }) => (
        <span
          key={description}
          className={classes.gauge}
          style={{ '--share': `${100 * Math.min(1, share)}%` } as CSSProperties}
          role="img"
          aria-label={description}
          title={description}
          data-over={share > 1 || undefined}
        >
          {label}
        </span>
      ))}
    </div>
  );
}
