import { IconAlertTriangleFilled, IconCoffee, IconPinFilled } from '@tabler/icons-react';
import { memo, type ReactElement } from 'react';
import type { BrokenRule, PlannedJob, PlannedShift, Span } from '../../model/plan.ts';
import { formatMinutes, formatSpan, formatTimeFrom } from '../../model/format.ts';
import { instantOf } from '../../model/zone.ts';
import type { Axis } from './axis.ts';
import classes from './bars.module.css';
import { codeOf, plainName, shortName } from './labels.ts';
import { describeJob } from './words.ts';

/** What is special about the jobs of one shift. */
export interface Accents {
  readonly selected?: string;
  readonly carried?: string;
  /** The one job of the timeline that Tab stops at. */
  readonly entry?: string;
  readonly broken: readonly BrokenRule[];
  /** Jobs that are linked to the selected one. */
  readonly linked: readonly string[];
  /** Jobs that another plan has elsewhere. */
  readonly differing: readonly string[];
}

interface Props {
  readonly shift: PlannedShift;
  readonly axis: Axis;
  readonly currency: string;
  readonly timeZone: string;
  readonly accents: Accents;
  /** The words that most jobs' names begin with. */
  readonly opening: string;
  /** Some bars are too thin for a label, so the jobs are listed under them. */
  readonly captioned: boolean;
}

function Spread({ spread, axis }: { spread: NonNullable<PlannedJob['spread']>; axis: Axis }): ReactElement {
  const end = instantOf(spread.end);
  return (
    <>
      <div className={classes.shifted} style={axis.place(spread.start, end)} />
      {spread.minutes > 0 && (
        <div className={classes.overrun} style={axis.place(end - spread.minutes, end)}>
          <span>+{Math.round(spread.minutes)}</span>
        </div>
      )}
    </>
  );
}

function Stop({ job, lane, shift, axis, currency, timeZone, accents, opening }: Props & { job: PlannedJob; lane: number }): ReactElement {
  const { name } = job;
  const faults = accents.broken.filter((rule) => rule.job === name).map((rule) => rule.message);
  const differs = accents.differing.includes(name);
  const description = [
    describeJob(job, shift, { currency, timeZone }),
    ...faults,
    ...(differs ? ['Differs from the other plan.'] : []),
  ].join(' ');
  return (
    <div className={classes.stop}>
      <button
        type="button"
        className={classes.job}
        style={axis.place(job.start, job.end)}
        aria-label={description}
        title={description}
        tabIndex={name === accents.entry ? 0 : -1}
        data-job={name}
        data-selected={name === accents.selected || undefined}
        data-carried={name === accents.carried || undefined}
        data-broken={faults.length > 0 || undefined}
        data-differs={differs || undefined}
        data-shared={job.partners?.length ? true : undefined}
        data-linked={accents.linked.includes(name) || undefined}
      >
        <span data-short={shortName(name, opening)} data-code={codeOf(name, opening)}>
          {faults.length > 0 && <IconAlertTriangleFilled size={11} />}
          {job.pinned && <IconPinFilled size={11} />}
          {plainName(name)}
        </span>
      </button>
      {job.worstEnd !== job.end && <div className={classes.late} data-lane={lane} style={axis.place(job.end, job.worstEnd)} />}
      {job.due !== undefined && job.lateMinutes !== undefined && (
        <div
          className={classes.overdue}
          style={axis.place(job.due, instantOf(job.due) + job.lateMinutes)}
          title={`${plainName(name)} may start ${formatMinutes(job.lateMinutes)} late`}
        />
      )}
      {job.spread && <Spread spread={job.spread} axis={axis} />}
    </div>
  );
}

function Shift(props: Props): ReactElement {
  const { shift, axis, opening, captioned, timeZone } = props;
  const between = (span: Span): string => formatSpan(span.start, span, timeZone);
  const { start, end, limit, worstBack, overtimeMinutes } = shift;
  const trips = [...shift.jobs.map((job) => job.travel), shift.travelHome].filter((trip) => trip !== undefined);
  return (
    <>
      <div className={classes.hours} style={axis.place(start, end)} title={`${shift.worker}, ${between(shift)}`}>
        {shift.jobs.length === 0 && <span>Not used</span>}
      </div>
      {limit !== end && (
        <div
          className={classes.allowance}
          style={axis.place(end, limit)}
          title={`Overtime is allowed until ${formatTimeFrom(end, limit, timeZone)}`}
        />
      )}
      {overtimeMinutes > 1e-6 && (
        <div
          className={classes.overtime}
          style={axis.place(end, instantOf(end) + overtimeMinutes)}
          title={`Up to ${formatMinutes(overtimeMinutes)} of overtime`}
        />
      )}
      {instantOf(worstBack) > instantOf(limit) && (
        <div className={classes.excess} style={axis.place(limit, worstBack)} title="Past the limit of the shift" />
      )}
      {trips.map((trip, at) => (
        <div key={at} className={classes.travel} style={axis.place(trip.start, trip.end)} title={`Travel, ${between(trip)}`} />
      ))}
      {shift.jobs.map((job, at) => (
        <Stop key={job.name} {...props} job={job} lane={at % 2} />
      ))}
      {shift.break && (
        <div
          className={classes.pause}
          style={axis.place(shift.break.start, shift.break.end)}
          data-floating={shift.break.floating}
          title={`Break, ${between(shift.break)}`}
        >
          {shift.break.floating && <IconCoffee size={13} role="img" aria-label={`Break, ${between(shift.break)}`} />}
        </div>
      )}
      {captioned && (
        <div
          className={classes.caption}
          style={axis.place(start, limit)}
          title={shift.jobs.map(({ name }) => plainName(name)).join('\n')}
          aria-hidden
        >
          {shift.jobs.map(({ name }) => codeOf(name, opening)).join(' ')}
        </div>
      )}
    </>
  );
}

const alike = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Each answer arrives whole, but a move changes only two of its shifts, and only those are drawn again. */
export const ShiftBar = memo(
  Shift,
  (a, b) =>
    a.axis === b.axis &&
    a.currency === b.currency &&
    a.timeZone === b.timeZone &&
    a.opening === b.opening &&
    a.captioned === b.captioned &&
    alike(a.accents, b.accents) &&
    alike(a.shift, b.shift),
);
