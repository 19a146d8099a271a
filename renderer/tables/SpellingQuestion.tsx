import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { type Doubt, SPELLING_QUESTIONS } from '../../model/import/settle.ts';
import { Note } from '../shell/Note.tsx';

/** Asks what a date or number means. The answer is a value of the setting that settles it. */
export function SpellingQuestion({ doubt, onAnswer }: { doubt: Doubt; onAnswer: (value: string) => void }): ReactElement {
  const { question, answers } = SPELLING_QUESTIONS[doubt.settledBy];
  return (
    <Note tone="caution">
      <Group gap="xs">
        <span>
          {doubt.problem} <b>{question}</b>
        </span>
        {Object.entries(answers).map(([value, label]) => (
          <Button key={value} variant="default" size="compact-sm" onClick={() => onAnswer(value)}>
            {label}
          </Button>
        ))}
      </Group>
    </Note>
  );
}
