import { Anchor, Group, Progress, Text } from '@mantine/core';
import { type ReactElement, useEffect, useState } from 'react';
import type { Plan } from '../../model/plan.ts';
import { formatCount } from '../../model/format.ts';
import { OUT_OF_DATE, type Staleness } from '../../model/origin.ts';
import { ADJUSTABLE_TOPICS, type StoredAnswer } from '../../model/stored.ts';
import { Note } from '../shell/Note.tsx';
import { adjustPlan } from '../state/plans.ts';
import { useApp } from '../state/store.ts';
import { onScreen } from './on-screen.ts';
import classes from './results.module.css';
import type { Shown } from './shown.ts';

const WARNINGS_IN_SIGHT = 2;

function SearchProgress(): ReactElement | null {
  const progress = useApp((state) => state.progress);
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 200);
    return () => clearInterval(timer);
  }, []);
  if (!progress) return null;
  const { began, deadline, best } = progress;
  return (
    <Group gap="sm" wrap="nowrap">
      <Text size="sm" flex="none">
        {best ? 'Looking for better. Stop keeps the best so far.' : 'Making a first plan…'}
      </Text>
      <Progress
        flex={1}
        aria-label="Search progress"
        value={Math.max(0, Math.min(100, (100 * (now - began)) / (deadline - began)))}
        transitionDuration={200}
      />
      <Text size="sm" c="dimmed" flex="none">
        {Math.max(0, Math.ceil((deadline - now) / 1000))} s left
      </Text>
    </Group>
  );
}

/** The first few at once, and the rest a click away. */
function Warnings({ warnings }: { warnings: readonly string[] }): ReactElement {
  const lines = warnings.map((warning, at) => (
    <Text key={at} inherit>
      {onScreen(warning)}
    </Text>
  ));
  const more = warnings.length - WARNINGS_IN_SIGHT;
  return (
    <Note tone="caution">
      {lines.slice(0, WARNINGS_IN_SIGHT)}
      {more > 0 && (
        <details className={classes.more}>
          <summary>{formatCount(more, 'more warning')}</summary>
          <div tabIndex={0}>{lines.slice(WARNINGS_IN_SIGHT)}</div>
        </details>
      )}
    </Note>
  );
}

/** A message that gives several reasons, in parts: what it opens with, and then each reason. */
function partsOf(message: string, plans: readonly Plan[]): string[] {
  const openings = plans.flatMap(({ left, broken }) => [
    ...left.filter(({ required }) => required).map(({ name }) => `${name}: `),
    ...broken.map((rule) => rule.message),
  ]);
  const cuts = [...openings, 'The others are '].map((opening) => message.indexOf(`. ${opening}`) + 2).filter((at) => at > 1);
  return [...new Set([0, ...cuts])].sort((a, b) => a - b).map((from, at, all) => message.slice(from, all.at(at + 1)).trim());
}

function Trouble({ message, plans }: { message: string; plans: readonly Plan[] }): ReactElement {
  const [opening, ...reasons] = partsOf(message, plans);
  return (
    <Note tone="fault">
      {reasons.length === 0 ? (
        onScreen(opening)
      ) : (
        <details className={classes.reasons}>
          <summary>
            {onScreen(opening)} <u>Details</u>
          </summary>
          <ul tabIndex={0}>
            {reasons.map((reason) => (
              <li key={reason}>{onScreen(reason)}</li>
            ))}
          </ul>
        </details>
      )}
    </Note>
  );
}

export function OutOfDate({ stored, staleness }: { stored: StoredAnswer | undefined; staleness: Staleness }): ReactElement {
  const checkable = stored && ADJUSTABLE_TOPICS.includes(stored.topic) && stored.answer.plans.length > 0;
  return (
    <Note tone="caution">
      <b>Out of date.</b> {OUT_OF_DATE[staleness]}{' '}
      {checkable && (
        <Anchor component="button" inherit underline="always" onClick={() => adjustPlan(stored.topic, { kind: 'recheck' })}>
          Check this plan against them
        </Anchor>
      )}
    </Note>
  );
}

/** How the last run ended, where that was not with its best answer. */
function Ending({ stored: { id, topic, answer } }: { stored: StoredAnswer }): ReactElement | null {
  const kept = useApp(({ unreplaced }) => (unreplaced?.id === id ? unreplaced.reason : undefined));
  if (kept !== undefined) return <Note tone="caution">{onScreen(kept)}</Note>;
  if (answer.status === 'unknown')
    return (
      <Note tone="caution">
        <b>{answer.stopped ? 'Stopped before there was an answer.' : 'No answer was found in time.'}</b> That does not mean that there is
        none. {answer.stopped ? 'Start it again, and let it finish.' : onScreen(answer.message ?? 'Allow it more time.')}
      </Note>
    );
  // Beside a single schedule, the guarantee says so.
  return answer.stopped && !ADJUSTABLE_TOPICS.includes(topic) ? (
    <Note tone="caution">
      <b>Stopped early.</b> This is what was found by then.
    </Note>
  ) : null;
}

/** What must be said before an answer: that it is still improving, out of date, stopped or incomplete, and its warnings. */
export function RunStatus({ shown: { answer, running, staleness, stored } }: { shown: Shown }): ReactElement {
  if (running) return <SearchProgress />;
  return (
    <>
      {stored && <Ending stored={stored} />}
      {staleness && <OutOfDate stored={stored} staleness={staleness} />}
      {answer?.message !== undefined && answer.status !== 'unknown' && <Trouble message={answer.message} plans={answer.plans} />}
      {answer && answer.warnings.length > 0 && <Warnings warnings={answer.warnings} />}
    </>
  );
}
