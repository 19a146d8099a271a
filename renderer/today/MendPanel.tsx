import { Button, Checkbox, Group, Loader, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { formatCount, formatList } from '../../model/format.ts';
import { countOf } from '../../model/nouns.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import { callsOf, changesAnything, mendNotes, uncoveredBy } from '../../model/today/calls.ts';
import type { Day } from '../../model/today/day.ts';
import type { Reach } from '../../model/today/replanning.ts';
import { Note } from '../shell/Note.tsx';
import { reword } from '../state/nouns.ts';
import { CallList } from './CallList.tsx';
import classes from './today.module.css';
import { type Mend, takeOffer } from './useMend.ts';

const MOST_NAMED = 5;

interface Props {
  readonly project: OpenProject;
  readonly day: Day;
  readonly mend: Mend;
  /** Absent where the plan has only one day. */
  readonly days?: Reach;
  readonly onDays: (days: Reach) => void;
  readonly follow: boolean;
  readonly onFollow: (follow: boolean) => void;
}

function Offered({ project, day, mend: { offered, failure, retry } }: Pick<Props, 'project' | 'day' | 'mend'>): ReactElement {
  const replanning = offered?.answer.replanning;
  if (!offered || !replanning)
    return (
      <>
        <Note tone="fault">{failure ?? 'No mend was found in time.'}</Note>
        <Button variant="default" onClick={retry}>
          Try again
        </Button>
      </>
    );
  const { nouns, plans } = offered.answer;
  const names = (jobs: readonly string[]): string =>
    formatList(
      jobs.map((job) => splitRepeatName(job).name),
      'and',
      MOST_NAMED,
    );
  const lost = uncoveredBy(replanning).map(({ job }) => job);
  const lacking = day.unplaced(plans[0]).filter((name) => !lost.includes(name));
  const stillOut = lacking.length > 0 && (
    <Text size="sm" c="dimmed">
      Required, and without a place: {names(lacking)}.
    </Text>
  );
  const notes = mendNotes(replanning).map((note) => (
    <Text key={note} size="sm">
      {reword(note)}
    </Text>
  ));
  if (changesAnything(replanning))
    return (
      <>
        <Title order={2} role="status">
          {replanning.moves > 0 ? `A mend with ${formatCount(replanning.moves, 'move')}` : 'A mend with no moves'}
        </Title>
        {lost.length > 0 ? (
          <Note tone="caution">
            {countOf(nouns, 'job', lost.length)} not covered: {names(lost)}.
          </Note>
        ) : (
          <Text size="sm">All that was planned, and is still wanted, is covered.</Text>
        )}
        {stillOut}
        {notes}
        <Button flex="none" onClick={() => takeOffer(offered)}>
          Use this mend
        </Button>
        <CallList calls={callsOf(replanning)} />
      </>
    );
  const { plan, replan } = project.answers;
  const lastMend = replan?.origin?.result === project.planPrint ? replan.answer.replanning : undefined;
  return (
    <>
      <Title order={2} role="status">
        The plan holds
      </Title>
      <Text size="sm">Nothing needs to change.</Text>
      {stillOut}
      {notes}
      {plan?.fingerprint !== project.fingerprints.plan && (
        <Button flex="none" variant="default" onClick={() => takeOffer(offered)}>
          Bring the plan up to date
        </Button>
      )}
      {lastMend && <CallList calls={callsOf(lastMend)} title="For the last change" />}
    </>
  );
}

/** The mend that the facts call for, offered as soon as they are recorded. */
export function MendPanel({ project, day, mend, days, onDays, follow, onFollow }: Props): ReactElement {
  const replanning = mend.offered?.answer.replanning;
  const noneHolds = follow && replanning && replanning.moves + uncoveredBy(replanning).length > 0 && replanning.fallback === undefined;
  return (
    <section className={`panel ${classes.mend}`} aria-label="Mend" tabIndex={0}>
      {days && (
        <Checkbox
          size="xs"
          label="Other days may change too"
          checked={days === 'all'}
          onChange={({ target }) => onDays(target.checked ? 'all' : 'today')}
        />
      )}
      {(project.answers.fallbacks?.answer.plans.length ?? 0) > 0 && (
        <Checkbox size="xs" label="Follow one of my fallbacks" checked={follow} onChange={({ target }) => onFollow(target.checked)} />
      )}
      {noneHolds && <Note tone="caution">None of your fallbacks holds today, so this mend is made afresh.</Note>}
      {mend.working ? (
        <Group gap="xs" role="status" wrap="nowrap">
          <Loader size="xs" />
          <Text size="sm">Checking the plan against the day…</Text>
        </Group>
      ) : (
        <Offered project={project} day={day} mend={mend} />
      )}
    </section>
  );
}
