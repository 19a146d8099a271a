import { Group, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Fault } from '../../model/faults.ts';
import { formatCount, formatNumber } from '../../model/format.ts';
import type { Project } from '../../model/project.ts';
import { MAY_STILL_EARN } from '../../model/sensing-words.ts';
import type { Sensing } from '../../model/sensing.ts';
import { reporting, showFailure } from '../state/actions.ts';
import { ImportReadings } from './ImportReadings.tsx';
import { importedReadings, jobsRead, pastedReadings, type Typed } from './readings.ts';
import { SensorTable } from './SensorTable.tsx';

interface Props {
  readonly answer: Answer;
  readonly sensing: Sensing;
  readonly project: Project | undefined;
  readonly running: boolean;
  readonly typed: Typed;
  readonly faults: ReadonlyMap<string, Fault>;
  /** The prepared plan that the readings call for. */
  readonly today: number | undefined;
  readonly onType: (typed: Typed) => void;
  /** She has left a field, or filled several at once. */
  readonly onEnter: (entered: Typed) => void;
  /** What to do once the readings are in. */
  readonly children: ReactNode;
}

/** The chosen sensors, and a place to type, paste or import what they show. */
export function ReadingsPanel({ answer, sensing, project, running, typed, faults, today, onType, onEnter, children }: Props): ReactElement {
  const { chosen, budget } = sensing;
  const jobs = jobsRead(sensing);
  const unread = jobs.filter((job) => !typed.get(job)?.trim()).length;
  const none =
    answer.status === 'optimal'
      ? 'None within this budget raises the guarantee.'
      : 'None was found within this budget that raises the guarantee.';

  function importFrom(file: File): void {
    if (project) importedReadings(file, jobs, project).then(onEnter, showFailure);
  }

  return (
    <section className="panel" aria-label="Sensors to deploy" onBlur={() => onEnter(new Map())}>
      <Group px="md" pt="sm" pb={4} justify="space-between">
        <Title order={2}>
          {chosen.length > 0
            ? `Deploy ${formatCount(chosen.length, 'sensor')}`
            : running
              ? 'Looking for sensors that pay…'
              : 'Deploy no sensors'}
        </Title>
        <Text size="sm" c="dimmed">
          {formatNumber(chosen.reduce((spent, { cost }) => spent + cost, 0))} of a budget of {formatNumber(budget)}
        </Text>
      </Group>
      {chosen.length === 0 && (
        <Text px="md" pb="md" size="sm" c="dimmed">
          {running ? 'None raises the guarantee so far.' : none}
          {!running && project?.logs && ` ${MAY_STILL_EARN} Choose by the logged days to see what they earn.`}
        </Text>
      )}
      {chosen.length > 0 && (
        <>
          <SensorTable
            chosen={chosen}
            currency={answer.currency}
            typed={typed}
            faults={faults}
            disabled={running}
            onType={(job, text) => onType(new Map([[job, text]]))}
            onPaste={(job, text) => reporting(() => onEnter(pastedReadings(text, jobs, job)))}
          />
          <Group px="md" py="xs" justify="space-between" gap="xs">
            <Text size="sm" c={today === undefined ? 'dimmed' : undefined} fw={today === undefined ? undefined : 650} role="status">
              {today !== undefined
                ? `These readings call for Plan ${today + 1}.`
                : unread > 0
                  ? `Type or paste what the sensors show: ${unread} to go.`
                  : faults.size > 0
                    ? 'Mend the readings marked in red.'
                    : 'All readings are in.'}
            </Text>
            <Group flex="none" gap="xs" ml="auto">
              <ImportReadings disabled={running || !project} onFile={importFrom} />
              {children}
            </Group>
          </Group>
        </>
      )}
    </section>
  );
}
