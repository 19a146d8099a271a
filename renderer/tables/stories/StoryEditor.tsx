import { ActionIcon, Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { IconPlus, IconTrash, IconX } from '@tabler/icons-react';
import { type ReactElement, useMemo } from 'react';
import { knownNames } from '../../../model/editing/references.ts';
import { type Cells, editsBetween } from '../../../model/editing/rows.ts';
import { type Change, isAboutJobs, retold, type Story, storiesIn, usualPrice, withChancesKept } from '../../../model/editing/stories.ts';
import type { Fault } from '../../../model/faults.ts';
import { formatCount, formatMoney, formatNumber } from '../../../model/format.ts';
import { nameKey } from '../../../model/names.ts';
import { cellOf, completeSheet, type Sheets } from '../../../model/sheets.ts';
import { edit, showFailure } from '../../state/actions.ts';
import { findingsOf } from '../../state/findings.ts';
import { SavedInput } from '../SavedInput.tsx';
import { reword } from '../../state/nouns.ts';

const VERBS: Readonly<Record<Change, string>> = {
  absent: 'is away',
  leaves: 'leaves at',
  price: 'costs',
  duration: 'takes',
  value: 'is worth',
};
const MOST_LINES = 60;

interface Props {
  readonly sheets: Sheets;
  readonly story: Story;
  readonly faults: readonly Fault[];
  readonly onAdd: () => void;
}

/** One scenario, with a sentence for each of its rows. */
export function StoryEditor({ sheets, story, faults, onAdd }: Props): ReactElement {
  const sheet = completeSheet('scenarios', sheets.scenarios);
  const { project } = findingsOf(sheets);
  const [workers, jobs] = useMemo(() => [knownNames(sheets, 'worker'), knownNames(sheets, 'job')], [sheets]);
  const save = (rows: readonly Cells[]): void => edit(editsBetween('scenarios', sheet, rows), [], sheets);
  const faulty = (rows: readonly number[], column: string): boolean =>
    faults.some((fault) => fault.column === column && rows.includes(fault.index ?? -1));

  function rename(name: string): void {
    const clash = storiesIn(sheet).some((other) => other.rows[0] !== story.rows[0] && nameKey(other.name) === nameKey(name));
    if (clash) showFailure(`Another scenario is called “${name}”. Choose a different name.`);
    else save(retold(sheet, story.rows, { scenario: name }));
  }

  const removeLine = (at: number): void => save(withChancesKept(sheet, sheet.rows.toSpliced(at, 1)));

  function line(at: number, position: number): ReactElement {
    const cell = (column: string): string => cellOf(sheet, sheet.rows[at], column);
    const change = nameKey(cell('change'));
    const aboutJobs = isAboutJobs(change);
    const field = (column: string, label: string): Parameters<typeof SavedInput>[0] => ({
      'aria-label': `${label}, line ${position + 1}`,
      saved: cell(column),
      error: faulty([at], column),
      onSave: (text) => save(retold(sheet, [at], { [column]: text })),
    });
    const job = aboutJobs ? project?.jobs.find(({ name }) => nameKey(name) === nameKey(cell('subject'))) : undefined;
    const price = project && change === 'price' ? usualPrice(project, cell('subject'), cell('date')) : undefined;
    const known = Object.hasOwn(VERBS, change);
    const verbs = Object.entries(VERBS)
      .filter(([value]) => !known || isAboutJobs(value) === aboutJobs)
      .map(([value, label]) => ({ value, label }));
    return (
      <Group key={sheet.ids?.[at]} gap="xs" wrap="nowrap">
        <SavedInput {...field('subject', aboutJobs ? reword('Job') : reword('Worker'))} w={210} suggestions={aboutJobs ? jobs : workers} />
        <NativeSelect
          w={112}
          flex="none"
          aria-label={`What happens, line ${position + 1}`}
          error={faulty([at], 'change')}
          value={change}
          data={known ? verbs : [{ value: change, label: 'Choose…' }, ...verbs]}
          onChange={(event) => save(retold(sheet, [at], { change: event.target.value, to: '' }))}
        />
        {change === 'leaves' && <SavedInput {...field('to', 'Time')} w={84} placeholder="13:00" />}
        {change !== 'absent' && change !== 'leaves' && <SavedInput {...field('to', `New ${change}`)} w={84} />}
        {!aboutJobs && (
          <>
            <Text size="sm" flex="none">
              on
            </Text>
            <SavedInput {...field('date', 'Day')} w={120} placeholder="every day" />
          </>
        )}
        {change === 'duration' && /^[\d.,]+$/.test(cell('to')) && <Text size="sm">min</Text>}
        {job && (
          <Text size="sm" c="dimmed">
            in place of {change === 'duration' ? `${formatNumber(job.duration)} min` : formatMoney(job.value, project?.settings.currency)}
          </Text>
        )}
        {price !== undefined && (
          <Text size="sm" c="dimmed">
            in place of {formatMoney(price, project?.settings.currency)}
          </Text>
        )}
        <ActionIcon
          variant="subtle"
          color="gray"
          ml="auto"
          aria-label={`Remove line ${position + 1}`}
          title="Remove this line"
          onClick={() => removeLine(at)}
        >
          <IconX size={16} />
        </ActionIcon>
      </Group>
    );
  }

  return (
    <Stack
      component="section"
      aria-label="The chosen scenario"
      className="panel"
      p="md"
      gap="sm"
      flex={1}
      miw={0}
      style={{ overflowY: 'auto' }}
    >
      <Group align="flex-end" gap="xs" wrap="nowrap">
        <SavedInput label="Name" flex={1} saved={story.name} error={faulty(story.rows, 'scenario')} onSave={rename} />
        <SavedInput
          label="Chance"
          w={110}
          placeholder="not known"
          saved={story.probability}
          error={faulty(story.rows, 'probability')}
          onSave={(probability) => save(retold(sheet, story.rows, { probability }))}
        />
        <Button
          variant="default"
          leftSection={<IconTrash size={16} />}
          onClick={() => save(sheet.rows.filter((_, at) => !story.rows.includes(at)))}
        >
          Delete
        </Button>
      </Group>
      <Text size="sm" fw={600} mt="xs">
        {story.rows.length > 1 ? 'All this happens together' : 'What happens'}
      </Text>
      {story.rows.slice(0, MOST_LINES).map(line)}
      {story.rows.length > MOST_LINES && (
        <Text size="sm" c="dimmed">
          and {formatCount(story.rows.length - MOST_LINES, 'more line')}, which “Show as a table” lists.
        </Text>
      )}
      <div>
        <Button variant="default" leftSection={<IconPlus size={16} />} onClick={onAdd}>
          And also…
        </Button>
      </div>
    </Stack>
  );
}
