import { Button, Chip, Group, Input, Modal, MultiSelect, Stack, Text, TextInput } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { PLAIN_SPELLING } from '../../model/cells/cell.ts';
import { isoDate, parseDate } from '../../model/cells/dates.ts';
import { weekdayOf } from '../../model/cells/weekdays.ts';
import { clockOf, repeatShifts, type WrittenShift, writtenShifts } from '../../model/editing/repeat.ts';
import { editsBetween } from '../../model/editing/rows.ts';
import { formatCount, formatDay } from '../../model/format.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import { Zone } from '../../model/zone.ts';
import { edit } from '../state/actions.ts';
import { settingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const MOST_DAYS = 366;

function labelOf({ worker, day, startClock, minutes }: WrittenShift): string {
  return `${worker}, ${day === undefined ? '' : `${formatDay(isoDate(day))} `}${clockOf(startClock)}–${clockOf(startClock + minutes)}`;
}

/** From the shift's day to the end of its week, or of the next if it is at a weekend. */
function firstOffer(day: number): { from: string; until: string } {
  return { from: isoDate(day), until: isoDate(day + 6 - weekdayOf(day) + (weekdayOf(day) >= 4 ? 7 : 0)) };
}

export function RepeatDialog({
  sheets,
  selected,
  onClose,
}: {
  sheets: Sheets;
  selected: readonly string[];
  onClose: () => void;
}): ReactElement {
  const sheet = completeSheet('shifts', sheets.shifts);
  const all = useMemo(() => writtenShifts(completeSheet('shifts', sheets.shifts), settingsOf(sheets)), [sheets]);
  const idOf = ({ index }: WrittenShift): string => sheet.ids?.[index] ?? '';
  const [picked, setPicked] = useState(() => {
    const inGrid = all.filter((shift) => selected.includes(idOf(shift)));
    return (inGrid.length > 0 ? inGrid : all.slice(-1)).map(idOf);
  });
  const chosen = all.filter((shift) => picked.includes(idOf(shift)));
  const [weekdays, setWeekdays] = useState(['0', '1', '2', '3', '4']);
  const [dates, setDates] = useState(() =>
    firstOffer(chosen.at(0)?.day ?? new Zone(settingsOf(sheets).timeZone).dayAt(Date.now() / 60_000)),
  );

  const [firstDay, lastDay] = [parseDate(dates.from, PLAIN_SPELLING), parseDate(dates.until, PLAIN_SPELLING)];
  const ranged = typeof firstDay === 'number' && typeof lastDay === 'number' && lastDay >= firstDay && lastDay - firstDay <= MOST_DAYS;
  const { rows, made, skipped } = ranged
    ? repeatShifts(sheet, all, chosen, { firstDay, lastDay, weekdays: weekdays.map(Number) })
    : { rows: [], made: 0, skipped: 0 };

  function confirm(): void {
    edit(editsBetween('shifts', sheet, rows));
    onClose();
  }

  return (
    <Modal opened onClose={onClose} title="Repeat shifts" size="lg">
      <Stack>
        <MultiSelect
          label="Shifts to repeat"
          searchable
          hidePickedOptions
          limit={100}
          value={chosen.map(idOf)}
          onChange={setPicked}
          data={all.map((shift) => ({ value: idOf(shift), label: labelOf(shift) }))}
          styles={{ input: { maxHeight: 130, overflowY: 'auto' } }}
          error={all.length === 0 && reword('First give a shift its worker, start and end.')}
        />
        <Input.Wrapper label="On these days" labelElement="div">
          <Chip.Group multiple value={weekdays} onChange={setWeekdays}>
            <Group gap={6} mt={4}>
              {WEEKDAYS.map((name, at) => (
                <Chip key={name} value={String(at)}>
                  {name}
                </Chip>
              ))}
            </Group>
          </Chip.Group>
        </Input.Wrapper>
        <Group grow align="flex-start">
          <TextInput type="date" label="From" value={dates.from} onChange={(event) => setDates({ ...dates, from: event.target.value })} />
          <TextInput
            type="date"
            label="Until"
            value={dates.until}
            error={!ranged && 'Choose a day within a year after the first.'}
            onChange={(event) => setDates({ ...dates, until: event.target.value })}
          />
        </Group>
        <Group justify="flex-end" gap="xs" wrap="nowrap">
          <Text size="sm" c="dimmed" mr="auto" role="status">
            {skipped > 0 && `${formatCount(skipped, 'shift is', 'shifts are')} left out, as the worker is on shift already.`}
          </Text>
          <Button variant="default" flex="none" onClick={onClose}>
            Cancel
          </Button>
          <Button flex="none" data-autofocus disabled={made === 0} onClick={confirm}>
            Add {formatCount(made, 'shift')}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
