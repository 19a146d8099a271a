import { Anchor, Badge, Button, Group, Text, TextInput, Title } from '@mantine/core';
import { IconGripVertical, IconSearch } from '@tabler/icons-react';
import { memo, type ReactElement, useState } from 'react';
import type { LeftJob } from '../../model/plan.ts';
import { formatDay, formatMoney, formatNumber } from '../../model/format.ts';
import { nameKey } from '../../model/names.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import { changeSetting } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import classes from './results.module.css';

const PAGE = 20;

interface Props {
  readonly left: readonly LeftJob[];
  readonly currency: string;
  /** Reasons are worked out when a search ends, and in a large plan a moment after a move. */
  readonly explained: boolean;
  readonly movable: boolean;
  readonly selected?: string;
  /** A carried job would be dropped here. */
  readonly aimedAt: boolean;
  readonly onReplan: () => void;
}

/** The day of a repeating job and its priority, as in "Fri 5 Mar, priority 2." */
function particularsOf({ name, priority }: LeftJob): string {
  const { date } = splitRepeatName(name);
  const parts = [date && formatDay(date), priority !== undefined && `${date ? 'p' : 'P'}riority ${priority}`].filter(Boolean);
  return parts.length > 0 ? `${parts.join(', ')}. ` : '';
}

/** The tray of jobs that the plan lacks. */
export const LeftOut = memo(function LeftOut({ left, currency, explained, movable, selected, aimedAt, onReplan }: Props): ReactElement {
  const [most, setMost] = useState(PAGE);
  const [typed, setTyped] = useState('');
  const searchable = left.length > PAGE;
  const sought = searchable ? nameKey(typed) : '';
  const matching = sought === '' ? left : left.filter((job) => nameKey(`${job.name} ${particularsOf(job)}`).includes(sought));
  const page = matching.slice(0, most);
  // A job that was just dropped here stays in reach, however far down it belongs.
  const listed = [...left.filter((job) => job.name === selected && !page.includes(job)), ...page];

  function takeUp({ setting, value }: NonNullable<LeftJob['offer']>): void {
    changeSetting(setting, value);
    onReplan();
  }

  return (
    <section aria-label="Left out" className={`panel ${classes.tray}`} data-tray data-aimed-at={aimedAt || undefined}>
      <Group justify="space-between" wrap="nowrap" gap="xs" px="md" pt="sm" pb={6}>
        <Title order={2} flex="none">
          {left.length === 0 ? 'Nothing is left out' : `Left out (${formatNumber(left.length)})`}
        </Title>
        {searchable && (
          <TextInput
            size="xs"
            w={130}
            aria-label={reword('Find a job')}
            placeholder="Find"
            leftSection={<IconSearch size={13} />}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
      </Group>
      <div className={classes.trayList} tabIndex={movable ? undefined : 0}>
        {listed.map(({ name, required, value, priority, message, offer }, at) => (
          <div key={name}>
            <Group justify="space-between" gap="xs" wrap="nowrap">
              {movable ? (
                <button type="button" className={classes.chip} data-job={name} aria-label={name}>
                  <IconGripVertical size={13} />
                  {splitRepeatName(name).name}
                </button>
              ) : (
                <Text fz={13} fw={600}>
                  {splitRepeatName(name).name}
                </Text>
              )}
              {required ? (
                <Badge color="red.9" size="sm" tt="none" flex="none">
                  Required
                </Badge>
              ) : (
                <Text fz={13} c="dimmed" flex="none">
                  {(priority === undefined || value !== 0) && formatMoney(value, currency)}
                </Text>
              )}
            </Group>
            <Text fz={13} lh={1.4} mt={2} c="dimmed">
              {particularsOf(listed[at])}
              {explained && message}
            </Text>
            {explained && offer && (
              <Anchor component="button" fz={13} ta="left" underline="always" onClick={() => takeUp(offer)}>
                {offer.label}
              </Anchor>
            )}
          </div>
        ))}
        {left.length === 0 && movable && (
          <Text fz={13} c="dimmed">
            {reword('Drag a job here to leave it out.')}
          </Text>
        )}
        {left.length > 0 && matching.length === 0 && (
          <Text fz={13} c="dimmed">
            {reword('No job of that name is left out.')}
          </Text>
        )}
        {matching.length > most && (
          <Button variant="default" size="xs" onClick={() => setMost(most + 5 * PAGE)}>
            Show more
          </Button>
        )}
      </div>
    </section>
  );
});
