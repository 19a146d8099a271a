import { type ReactElement, useMemo } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { formatDay, formatMinutes, WEEKDAYS } from '../../model/format.ts';
import { countOf, headingFor } from '../../model/nouns.ts';
import { weeksOf, type Workload } from '../../model/overviews.ts';
import classes from './overview.module.css';
import { type Overview, OverviewScreen } from './OverviewScreen.tsx';

const whole = (minutes: number): string => (minutes < 0.5 ? '' : formatMinutes(Math.round(minutes)));

function WeekTable({ answer: { nouns }, plan, matches }: Overview): ReactElement {
  const weeks = useMemo(() => weeksOf(plan), [plan]);
  const several = weeks.some(({ monday }) => monday !== weeks[0].monday);
  const days = [...WEEKDAYS.keys()].filter((day) => weeks.some((week) => week.days[day]));
  const found = weeks.filter(({ worker }) => matches(worker));
  const load = ({ jobs, minutes }: Workload): ReactElement => (
    <>
      {whole(minutes)}
      <small>{jobs === 0 ? 'not needed' : countOf(nouns, 'job', jobs)}</small>
    </>
  );
  return (
    <div className={`panel ${classes.overview}`} role="region" aria-label="Weeks" tabIndex={0} data-figures>
      <table>
        <thead>
          <tr>
            <th>{headingFor(nouns, 'worker')}</th>
            {days.map((day) => (
              <th key={day}>{WEEKDAYS[day]}</th>
            ))}
            <th>Week</th>
            <th>Travel</th>
            <th title="On a bad day">Overtime</th>
          </tr>
        </thead>
        <tbody>
          {found.map(({ worker, monday, days: loads, jobs, minutes, maxMinutes = Infinity, travelMinutes, overtimeMinutes }) => (
            <tr key={worker + monday}>
              <th scope="row">
                {worker}
                {several && <small>from {formatDay(monday)}</small>}
              </th>
              {days.map((day) => (
                <td key={day}>{loads[day] && load(loads[day])}</td>
              ))}
              <td className={minutes > maxMinutes + 0.5 ? classes.trouble : undefined}>
                <b>{whole(minutes)}</b>
                <small>
                  {maxMinutes < Infinity
                    ? `${minutes > maxMinutes + 0.5 ? 'over' : 'of'} ${formatMinutes(maxMinutes)}`
                    : countOf(nouns, 'job', jobs)}
                </small>
              </td>
              <td>{whole(travelMinutes)}</td>
              <td>{whole(overtimeMinutes)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {found.length === 0 && <p className={classes.none}>Nobody has that name.</p>}
    </div>
  );
}

export function WeeksScreen({ project }: { project: OpenProject }): ReactElement {
  return (
    <OverviewScreen project={project} help="Hours of work and travel on usual days, and the overtime of a bad one.">
      {(overview) => <WeekTable {...overview} />}
    </OverviewScreen>
  );
}
