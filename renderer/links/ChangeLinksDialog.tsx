import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactElement, type SyntheticEvent, useState } from 'react';
import { formatCount } from '../../model/format.ts';
import { relinkingEdits, type WrittenLink } from '../../model/links/rows.ts';
import type { Sheets } from '../../model/sheets.ts';
import { edit } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { cellsOf, changedCells, draftOf } from './draft.ts';
import { JobField } from './JobField.tsx';
import { Sentence } from './Sentence.tsx';

interface Props {
  readonly sheets: Sheets;
  readonly links: readonly WrittenLink[];
  readonly onClose: () => void;
}

export function ChangeLinksDialog({ sheets, links, onClose }: Props): ReactElement {
  const [model] = links;
  const [first, setFirst] = useState(model.first);
  const [later, setLater] = useState(model.then);
  const [draft, setDraft] = useState(() => draftOf(model.terms));
  const { cells } = cellsOf(draft);
  const single = links.length === 1;
  const differing = links.some(({ terms }) => JSON.stringify(terms) !== JSON.stringify(model.terms));

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    const changes = cells && (single ? { ...cells, first, then: later } : changedCells(draftOf(model.terms), draft, cells));
    if (changes) edit(relinkingEdits(sheets, new Set(links.map(({ index }) => index)), changes));
    onClose();
  }

  const words = (text: string): ReactElement => (
    <Text size="sm" fw={600}>
      {text}
    </Text>
  );
  return (
    <Modal opened onClose={onClose} title={single ? 'Change a link' : `Change ${formatCount(links.length, 'link')}`} size={680}>
      <Stack component="form" onSubmit={submit}>
        <Sentence
          draft={draft}
          onChange={setDraft}
          later={
            single ? (
              <JobField sheets={sheets} label={reword('The later job')} value={later} onChange={setLater} />
            ) : (
              words(reword('Each later job'))
            )
          }
          first={
            single ? (
              <JobField sheets={sheets} label={reword('The earlier job')} value={first} onChange={setFirst} />
            ) : (
              words(reword('its earlier job'))
            )
          }
        />
        <Group justify="flex-end" gap="xs" wrap="nowrap">
          <Text size="sm" c="dimmed" mr="auto">
            {differing && 'These links differ, and the first is shown. Only what you change is written to them all.'}
          </Text>
          <Button variant="default" flex="none" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" flex="none" disabled={!cells || first.trim() === '' || later.trim() === ''}>
            Save
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
