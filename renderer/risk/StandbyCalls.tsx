import { Button, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatClock } from '../../model/format.ts';
import { openCalls, type StandbyJob } from '../../model/risk/standby.ts';

interface Props {
  readonly standby: readonly StandbyJob[] | undefined;
  readonly now: number;
  /** It has been called, or is otherwise planned or settled. */
  readonly isTaken: (job: StandbyJob) => boolean;
  /** The worker has finished her list. */
  readonly isFree: (worker: string) => boolean;
  readonly onCall: (worker: string, job: StandbyJob) => void;
}

/** Which standby job each shift should call when it is done, and until when. Nothing, where no call is open. */
export function StandbyCalls({ standby = [], now, isTaken, isFree, onCall }: Props): ReactElement | null {
  const shifts = openCalls(standby, now, isTaken).sort((a, b) => Number(isFree(b.worker)) - Number(isFree(a.worker)));
  if (shifts.length === 0) return null;
  return (
    <Stack component="section" className="panel" aria-label="Standby" gap={6} px="md" py="sm">
      <Title order={2}>Standby</Title>
      {shifts.map(({ worker, start, jobs }) => {
        // A job whose time runs out no later than one before it is reached only if that one is taken.
        const steps = jobs.filter(({ callBy }, at) =>
          jobs.slice(0, at).every((earlier) => Date.parse(earlier.callBy) < Date.parse(callBy)),
        );
        const [{ job, callBy }] = jobs;
        return isFree(worker) ? (
          <Group key={`${worker} ${start}`} justify="space-between" gap="xs" wrap="nowrap">
            <Text size="sm" fw={650}>
              {worker} is free: call {job.name} by {formatClock(callBy)}.
            </Text>
            <Button size="compact-xs" aria-label={`${worker} calls ${job.name}`} onClick={() => onCall(worker, job)}>
              Called
            </Button>
          </Group>
        ) : (
          <Text key={`${worker} ${start}`} size="sm">
            {worker}: {steps.map((step) => `${step.job.name} if free by ${formatClock(step.callBy)}`).join(', else ')}.
          </Text>
        );
      })}
    </Stack>
  );
}
