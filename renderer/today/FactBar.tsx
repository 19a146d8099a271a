import { Button, Group, Menu, NativeSelect, Popover, Text, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { formatClock, formatMinutes } from '../../model/format.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import type { Day, Stop } from '../../model/today/day.ts';
import type { Fact } from '../../model/today/recording.ts';
import { MINUTES_PER_DAY, type Zone } from '../../model/zone.ts';
import { useWords } from '../state/nouns.ts';
import classes from './today.module.css';

const DELAYS = [10, 15, 20, 30, 45, 60, 90, 120];
const SMALL = { size: 'xs', variant: 'default' } as const;

export interface Picked {
  readonly worker?: string;
  readonly job?: string;
}

interface Props {
  readonly day: Day;
  readonly zone: Zone;
  readonly worker: string;
  readonly stop?: Stop;
  readonly onPick: (picked: Picked) => void;
  readonly onFact: (fact: Fact | undefined) => void;
}

function LeavesAt({ day, zone, worker, onFact }: Pick<Props, 'day' | 'zone' | 'worker' | 'onFact'>): ReactElement {
  const [clock, setClock] = useState<string>();
  function record(): void {
    const [hours, minutes] = (clock ?? '').split(':').map(Number);
    const times = [0, 1].map((days) => zone.instantAt((zone.dayAt(day.now) + days) * MINUTES_PER_DAY + 60 * hours + minutes));
    const atWork = (instant: number): boolean =>
      day.shifts.some(
        (shift) => shift.worker === worker && Date.parse(shift.start) <= 60_000 * instant && 60_000 * instant <= Date.parse(shift.limit),
      );
    onFact(day.off(worker, times.find(atWork) ?? times[0]));
    setClock(undefined);
  }
  return (
    <Popover opened={clock !== undefined} onDismiss={() => setClock(undefined)} trapFocus returnFocus>
      <Popover.Target>
        <Button {...SMALL} onClick={() => setClock(day.clock())}>
          Leaves at…
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <form onSubmit={(event) => (event.preventDefault(), record())}>
          <Group gap="xs">
            <TextInput
              size="xs"
              type="time"
              required
              aria-label="Leaves at"
              value={clock ?? ''}
              onChange={({ target }) => setClock(target.value)}
            />
            <Button size="xs" type="submit">
              Record
            </Button>
          </Group>
        </form>
      </Popover.Dropdown>
    </Popover>
  );
}

/** A worker and one of her jobs, and a button for each thing that can happen to them. */
export function FactBar({ day, zone, worker, stop, onPick, onFact }: Props): ReactElement {
  const words = useWords();
  const stops = day
    .stopsOf(worker)
    .map(({ planned: { name, start } }) => ({ value: name, label: `${formatClock(start)} ${splitRepeatName(name).name}` }));
  return (
    <div className={classes.facts} role="group" aria-label="What has happened">
      <NativeSelect
        size="xs"
        aria-label={words('Worker')}
        data={[...new Set(day.shifts.map((shift) => shift.worker))]}
        value={worker}
        onChange={({ target }) => onPick({ worker: target.value })}
      />
      <Group gap={6}>
        <Button {...SMALL} onClick={() => onFact(day.off(worker))}>
          Off all day
        </Button>
        <LeavesAt {...{ day, zone, worker, onFact }} />
        <Menu withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <Button {...SMALL}>Running late…</Button>
          </Menu.Target>
          <Menu.Dropdown>
            {DELAYS.map((minutes) => (
              <Menu.Item key={minutes} onClick={() => onFact(day.late(worker, minutes))}>
                By {formatMinutes(minutes)}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </Group>
      {stop && (
        <>
          <NativeSelect
            size="xs"
            aria-label={words('Job')}
            data={stops}
            value={stop.planned.name}
            onChange={({ target }) => onPick({ worker, job: target.value })}
          />
          <Group gap={6}>
            <Button {...SMALL} onClick={() => onFact(day.started(stop))}>
              Started
            </Button>
            <Button {...SMALL} onClick={() => onFact(day.done(stop))}>
              Done
            </Button>
            <Button {...SMALL} onClick={() => onFact(day.missed(stop))}>
              Missed
            </Button>
            <Menu withInitialFocusPlaceholder={false}>
              <Menu.Target>
                <Button {...SMALL}>Suspend…</Button>
              </Menu.Target>
              <Menu.Dropdown>
                <Menu.Item disabled={stop.job.actual !== undefined} onClick={() => onFact(day.suspended(stop, 'job'))}>
                  {words('This job, for today')}
                </Menu.Item>
                {stop.job.client !== undefined && (
                  <Menu.Item onClick={() => onFact(day.suspended(stop, 'client'))}>{stop.job.client}, for the rest of today</Menu.Item>
                )}
              </Menu.Dropdown>
            </Menu>
            <Text size="xs" c="dimmed" ml={4} data-testid="standing">
              {day.standing(stop)}
            </Text>
          </Group>
        </>
      )}
    </div>
  );
}
