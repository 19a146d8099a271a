import { Button } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import { type ReactElement, useMemo, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { formatClock, formatDay, formatList } from '../../model/format.ts';
import { countOf } from '../../model/nouns.ts';
import { type ClientOverview, clientsOf, type Visit, workersOf } from '../../model/overviews.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import classes from './overview.module.css';
import { type Overview, OverviewScreen } from './OverviewScreen.tsx';

const PAGE = 50;

const dayOf = ({ job }: Visit): string => job.start.slice(0, 10);

function ClientRow({
  overview,
  days,
  answer,
}: { overview: ClientOverview; days: readonly string[] } & Pick<Overview, 'answer'>): ReactElement {
  const { client, visits, left, workers } = overview;
  const byDay = Map.groupBy(visits, dayOf);
  const missed = Map.groupBy(left, ({ name }) => days.find((day) => day === splitRepeatName(name).date));
  const leftOut = (day: string | undefined): ReactElement[] | undefined =>
    missed.get(day)?.map(({ name, message }) => (
      <p key={name} className={classes.trouble} title={message}>
        Left out: {splitRepeatName(name).name}
      </p>
    ));
  return (
    <tr>
      <th scope="row">
        {client}
        {visits.length > 0 && (
          <small title={formatList(workers, 'and', Infinity)}>
            {countOf(answer.nouns, 'job', visits.length)}
            <br />
            {countOf(answer.nouns, 'worker', workers.length)}
          </small>
        )}
        {leftOut(undefined)}
      </th>
      {days.map((day) => (
        <td key={day}>
          {byDay.get(day)?.map((visit) => (
            <p key={visit.job.name} title={visit.job.name}>
              <b>{formatClock(visit.job.start, answer.timeZone)}</b> {workersOf(visit).join(' + ')}
            </p>
          ))}
          {leftOut(day)}
        </td>
      ))}
    </tr>
  );
}

function ClientTable({ answer, plan, matches }: Overview): ReactElement {
  const [most, setMost] = useState(PAGE);
  const clients = useMemo(() => clientsOf(plan), [plan]);
  const days = useMemo(() => [...new Set(clients.flatMap(({ visits }) => visits.map(dayOf)))].sort(), [clients]);
  if (clients.length === 0)
    return (
      <EmptyState
        lacking
        icon={<IconUsers size={36} stroke={1.4} />}
        title="First, say whom the jobs are for"
        text="Give each job a site or, with the rule Familiar faces, a client."
      />
    );
  const found = clients.filter(({ client, workers }) => matches(client, ...workers));
  return (
    <div className={`panel ${classes.overview}`} role="region" aria-label="Clients" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Client</th>
            {days.map((day) => (
              <th key={day}>{formatDay(day)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.slice(0, most).map((overview) => (
            <ClientRow key={overview.client} overview={overview} days={days} answer={answer} />
          ))}
        </tbody>
      </table>
      {found.length === 0 && <p className={classes.none}>Nobody has that name.</p>}
      {found.length > most && (
        <Button variant="default" size="xs" m="sm" onClick={() => setMost(most + 4 * PAGE)}>
          Show more
        </Button>
      )}
    </div>
  );
}

export function ClientsScreen({ project }: { project: OpenProject }): ReactElement {
  return (
    <OverviewScreen project={project} help="Who comes to each client, and when?">
      {(overview) => <ClientTable {...overview} />}
    </OverviewScreen>
  );
}
