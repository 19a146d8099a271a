import { Group, Progress, Text } from '@mantine/core';
import { type ReactElement, useEffect, useState } from 'react';
import { Note } from '../shell/Note.tsx';
import { useApp } from '../state/store.ts';
import type { Shown } from './shown.ts';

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
      <Text size="sm" flex="none">{best ? 'Looking for better. Stop keeps the best so far.' : 'Making a first plan…'}</Text>
      <Progress flex={1} aria-label="Search progress" value={Math.max(0, Math.min(100, (100 * (now - began)) / (deadline - began)))} transitionDuration={200} />
      <Text size="sm" c="dimmed" flex="none">{Math.max(0, Math.ceil((deadline - now) / 1000))} s left</Text>
    </Group>
  );
}

/** What must be said before an answer: that it is still improving, out of date or incomplete, and its warnings. */
export function RunStatus({ shown: { answer, running, outOfDate } }: { shown: Shown }): ReactElement {
  if (running) return <SearchProgress />;
  return (
    <>
      {outOfDate && <Note tone="caution"><b>Out of date.</b> Your tables have changed since this was worked out.</Note>}
      {answer?.message !== undefined && <Note tone="fault">{answer.message}</Note>}
      {answer && answer.warnings.length > 0 && <Note tone="caution">{answer.warnings.slice(0, 5).map((warning) => <div key={warning}>{warning}</div>)}</Note>}
    </>
  );
}
