import { Button, Group, Loader, Text, Title } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import { ESTIMATES, type RemedyQuestion, type ThreatLine, threatSections } from '../../model/threats/words.ts';
import { Note } from '../shell/Note.tsx';
import { type Screen, titleOf } from '../shell/places.ts';
import { update, useApp } from '../state/store.ts';
import classes from './prepare.module.css';
import { useThreats } from './useThreats.ts';

const screenFor = (question: RemedyQuestion): Screen => (question === 'sensors' ? 'sensing' : question);

function Threat({ line: { subject, harm, remedy, question }, trying }: { line: ThreatLine; trying: boolean }): ReactElement {
  const screen = question && !trying ? screenFor(question) : undefined;
  return (
    <li>
      <div>
        <b>{subject}</b>
        {harm}
      </div>
      <div>{trying ? 'Trying a remedy…' : remedy}</div>
      {screen && (
        <Button
          variant="default"
          size="xs"
          justify="space-between"
          rightSection={<IconArrowRight size={14} />}
          onClick={() => update({ screen, against: screen === 'fallbacks' ? 'absence' : undefined })}
        >
          {titleOf(screen)}
        </Button>
      )}
    </li>
  );
}

/** `plan` is the plan in hand, whose outline is shown until its threats come in. */
export function ThreatList({ id, plan }: { id: number; plan: Answer }): ReactElement {
  const searching = useApp((state) => state.progress !== null);
  const { answer = plan, done, failure } = useThreats(id, searching);
  if (failure !== undefined) return <Note tone="fault">The threats could not be worked out. {failure}</Note>;
  const pending = searching ? 'This waits for the search to end.' : done ? 'There was no time to work this out.' : 'Working it out…';
  return (
    <>
      {threatSections(answer).map(({ kind, title, summary, lines }) => {
        const busy = !done && (summary === undefined || (kind === 'overruns' && lines.length > 0));
        return (
          <section key={kind} className={`panel ${classes.threats}`} aria-label={title} aria-busy={busy}>
            <Group gap="xs">
              <Title order={2}>{title}</Title>
              {busy && <Loader size={14} />}
            </Group>
            <Text fz={13} c="dimmed">
              {summary ?? pending}
            </Text>
            {lines.length > 0 && (
              <ol>
                {lines.map((line) => (
                  <Threat key={line.subject} line={line} trying={busy} />
                ))}
              </ol>
            )}
          </section>
        );
      })}
      <Text size="xs" c="dimmed">
        {ESTIMATES}
      </Text>
    </>
  );
}
