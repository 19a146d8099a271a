import type { ReactElement } from 'react';
import type { PlannedJob, PlannedShift, Span } from '../../model/answer.ts';
import { formatClock, formatMinutes, formatMoney } from '../../model/format.ts';
import type { Axis } from './axis.ts';
import classes from './timeline.module.css';

const between = ({ start, end }: Span): string => `${formatClock(start)}–${formatClock(end)}`;

export function describeJob(job: PlannedJob, worker: string, currency: string): string {
  return [
    `${job.name}${job.site && job.site !== job.name ? ` at ${job.site}` : ''}: ${worker}, ${between(job)}.`,
    job.worstEnd !== job.end && `May run until ${formatClock(job.worstEnd)}.`,
    job.travelMinutes > 0 && `Travel to it takes ${formatMinutes(job.travelMinutes)}.`,
    job.value !== 0 && `Worth ${formatMoney(job.value, currency)}.`,
    job.required && 'Required.',
    job.pinned && 'Pinned.',
  ].filter(Boolean).join(' ');
}

interface Props {
  readonly shift: PlannedShift;
  readonly axis: Axis;
  readonly currency: string;
  readonly onPoint: (description: string) => void;
}

export function ShiftBar({ shift, axis, currency, onPoint }: Props): ReactElement {
  const trips = [...shift.jobs.map((job) => job.travel), shift.travelHome].filter((trip) => trip !== undefined);
  return (
    <>
      <div className={classes.hours} style={axis.place(shift.start, shift.end)} title={`${shift.worker}, ${between(shift)}`}>{shift.jobs.length === 0 && 'Not used'}</div>
      {shift.limit !== shift.end && <div className={classes.allowance} style={axis.place(shift.end, shift.limit)} title={`Overtime is allowed until ${formatClock(shift.limit)}`} />}
      {shift.overtimeMinutes > 1e-6 && <div className={classes.overtime} style={axis.place(shift.end, shift.worstBack)} title={`Up to ${formatMinutes(shift.overtimeMinutes)} of overtime`} />}
      {trips.map((trip, at) => <div key={at} className={classes.travel} style={axis.place(trip.start, trip.end)} title={`Travel, ${between(trip)}`} />)}
      {shift.jobs.map((job, at) => {
        const description = describeJob(job, shift.worker, currency);
        return (
          <div key={job.name} className={classes.stop}>
            <button type="button" className={classes.job} style={axis.place(job.start, job.end)} aria-label={description} title={description} onFocus={() => onPoint(description)} onMouseEnter={() => onPoint(description)}>
              <span>{job.name}</span>
            </button>
            {job.worstEnd !== job.end && <div className={classes.late} data-lane={at % 2} style={axis.place(job.end, job.worstEnd)} />}
          </div>
        );
      })}
      {shift.break && <div className={classes.pause} style={axis.place(shift.break.start, shift.break.end)} title={`Break, ${between(shift.break)}`} />}
    </>
  );
}
