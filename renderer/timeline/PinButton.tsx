import { Button, Checkbox, Group, Popover, Stack, Text, TextInput } from '@mantine/core';
import { IconPin } from '@tabler/icons-react';
import { type ReactElement, type SyntheticEvent, useState } from 'react';
import type { Pin } from '../../model/adjustments.ts';
import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { formatClock } from '../../model/format.ts';
import { clockToPin, isRepeat } from '../../model/pins.ts';
import { plainName } from './labels.ts';

interface Props {
  readonly job: PlannedJob;
  readonly shift: PlannedShift;
  readonly onPin: (pin: Pin) => void;
}

function PinForm({ job, shift, onPin }: Props): ReactElement {
  const isShared = Boolean(job.partners?.length);
  const [timed, setTimed] = useState(isShared);
  const [at, setAt] = useState(clockToPin(job));
  const [require, setRequire] = useState(!job.required);
  const previous = shift.jobs[shift.jobs.indexOf(job) - 1] as PlannedJob | undefined;
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    onPin({ kind: 'pin', job: job.name, at: timed ? at : undefined, require, everyDay: isRepeat(job) });
  }
  return (
    <Stack component="form" gap="xs" onSubmit={submit}>
      <Text size="sm">
        Every new plan keeps <b>{plainName(job.name)}</b>{' '}
        {isShared ? (
          'at this time'
        ) : (
          <>
            with <b>{shift.worker}</b>
          </>
        )}
        {isRepeat(job) && ', on each of its days'}.{isShared && ' It needs several people, and who they are stays open.'}
      </Text>
      <Group gap="xs" wrap="nowrap" justify="space-between">
        {isShared ? (
          <Text size="sm">Start</Text>
        ) : (
          <Checkbox label="Pin its start too" checked={timed} onChange={(event) => setTimed(event.target.checked)} />
        )}
        <TextInput
          size="xs"
          w={70}
          aria-label="Start"
          required
          pattern="([01]\d|2[0-3]):[0-5]\d"
          title="A time such as 08:30"
          disabled={!timed}
          value={at}
          onChange={(event) => setAt(event.target.value)}
        />
      </Group>
      {timed && previous && previous.worstEnd !== previous.end && (
        <Text size="xs" c="dimmed">
          A pinned start must hold on a bad day, when {plainName(previous.name)} may run until {formatClock(previous.worstEnd)}. Plan around
          the pins to make room.
        </Text>
      )}
      {!job.required && (
        <Checkbox
          label="Make it required"
          description="Else a new plan may leave it out."
          checked={require}
          onChange={(event) => setRequire(event.target.checked)}
        />
      )}
      <Button type="submit" size="xs">
        Pin
      </Button>
    </Stack>
  );
}

export function PinButton({ job, shift, onPin }: Props): ReactElement {
  const [opened, setOpened] = useState(false);
  return (
    <Popover opened={opened} onChange={setOpened} position="top-end" width={280} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button size="compact-xs" variant="default" leftSection={<IconPin size={13} />} onClick={() => setOpened(!opened)}>
          Pin…
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <PinForm
          job={job}
          shift={shift}
          onPin={(pin) => {
            setOpened(false);
            onPin(pin);
          }}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
