import { Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { reword } from '../state/nouns.ts';
import { cellsOf, type Draft, GAPS } from './draft.ts';

const CHOICES = {
  gap: ['How soon', GAPS],
  from: ['Counted from', { end: 'ends', start: 'starts' }],
  sameWorker: ['By whom', { '': 'Any worker may do either', yes: 'The same worker does both', no: 'Two different workers do them' }],
  needs: ['Left out', { '': 'Either may be left out', first: 'The later one needs the earlier', both: 'Both are planned, or neither' }],
} as const;

interface Props {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
  /** The two jobs, as fields or as words. */
  readonly first: ReactNode;
  readonly later: ReactNode;
}

/** A link as a sentence with blanks: "Lunch starts at least 4 h after Breakfast ends." */
export function Sentence({ draft, onChange, first, later }: Props): ReactElement {
  const { problem } = cellsOf(draft);
  const choice = (part: keyof typeof CHOICES): ReactElement => (
    <NativeSelect
      aria-label={CHOICES[part][0]}
      data={Object.entries(CHOICES[part][1]).map(([value, label]) => ({ value, label: reword(label) }))}
      value={draft[part]}
      onChange={(event) => onChange({ ...draft, [part]: event.target.value })}
    />
  );
  const length = (part: 'amount' | 'upper', label: string): ReactElement => (
    <TextInput
      w={96}
      aria-label={label}
      placeholder="as in 4 h"
      error={problem !== undefined}
      value={draft[part]}
      onChange={(event) => onChange({ ...draft, [part]: event.target.value })}
    />
  );
  return (
    <Stack gap="xs">
      <Group gap="xs" wrap="nowrap">
        {later}
        <Text size="sm">starts</Text>
        {choice('gap')}
        {draft.gap !== 'any' && length('amount', 'Gap')}
        {draft.gap === 'between' && <Text size="sm">and</Text>}
        {draft.gap === 'between' && length('upper', 'Longest gap')}
      </Group>
      <Group gap="xs" wrap="nowrap">
        <Text size="sm">after</Text>
        {first}
        {choice('from')}
      </Group>
      {problem !== undefined && (
        <Text size="sm" c="var(--fault)" role="alert">
          {problem}
        </Text>
      )}
      <Group gap="xs" grow>
        {choice('sameWorker')}
        {choice('needs')}
      </Group>
    </Stack>
  );
}
