import { Button, Checkbox, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactElement, type SyntheticEvent, useMemo, useState } from 'react';
import { formatCount, formatNumber } from '../../model/format.ts';
import { type Pair, pairsMeant } from '../../model/links/pairs.ts';
import { alreadyLinked, linkingEdits } from '../../model/links/rows.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import { edit } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { cellsOf, NEW_DRAFT } from './draft.ts';
import { JobField } from './JobField.tsx';
import classes from './links.module.css';
import { Sentence } from './Sentence.tsx';

const MOST_LISTED = 300;

const labelOf = ({ first, then }: Pair): string => `${then} after ${first}`;

export function AddLinksDialog({ sheets, onClose }: { sheets: Sheets; onClose: () => void }): ReactElement {
  const [first, setFirst] = useState('');
  const [later, setLater] = useState('');
  const [draft, setDraft] = useState(NEW_DRAFT);
  const [spared, setSpared] = useState<readonly string[]>([]);
  const pairs = useMemo(() => pairsMeant(completeSheet('jobs', sheets.jobs), first, later), [sheets.jobs, first, later]);
  const chosen = pairs.filter((pair) => !spared.includes(labelOf(pair)));
  const replaced = alreadyLinked(sheets, chosen).length;
  const { cells } = cellsOf(draft);

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (cells) edit(linkingEdits(sheets, chosen, cells));
    onClose();
  }

  return (
    <Modal opened onClose={onClose} title={reword('Link jobs')} size={680}>
      <Stack component="form" onSubmit={submit}>
        <Text size="sm" c="dimmed">
          {reword(
            'Choose two jobs. To link many at once, type only a word of their names, such as “lunch” and “morning”: each job is then paired with its own client’s.',
          )}
        </Text>
        <Sentence
          draft={draft}
          onChange={setDraft}
          later={<JobField sheets={sheets} label={reword('The later job')} value={later} onChange={setLater} />}
          first={<JobField sheets={sheets} label={reword('The earlier job')} value={first} onChange={setFirst} />}
        />
        <div className={classes.pairs} role="group" aria-label={reword('Jobs to link')}>
          {pairs
            .slice(0, MOST_LISTED)
            .map(labelOf)
            .map((label, at) => (
              <Checkbox
                key={at}
                size="xs"
                label={label}
                checked={!spared.includes(label)}
                onChange={({ target }) => setSpared(target.checked ? spared.filter((other) => other !== label) : [...spared, label])}
              />
            ))}
          <Text size="xs" c="dimmed">
            {pairs.length > MOST_LISTED && `and ${formatNumber(pairs.length - MOST_LISTED)} more`}
            {pairs.length === 0 &&
              (first.trim() && later.trim()
                ? reword('No two jobs with these names belong together. Choose one of them by its whole name.')
                : reword('The jobs to link will be listed here.'))}
          </Text>
        </div>
        <Group justify="flex-end" gap="xs" wrap="nowrap">
          <Text size="sm" c="dimmed" mr="auto" role="status">
            {replaced > 0 && `This replaces ${formatCount(replaced, 'link')} that you have.`}
          </Text>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" disabled={!cells || chosen.length === 0}>
            {chosen.length > 1 ? `Add ${formatCount(chosen.length, 'link')}` : 'Add link'}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
