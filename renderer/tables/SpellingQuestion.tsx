import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Doubt } from '../../model/import/settle.ts';
import { Note } from '../shell/Note.tsx';

const QUESTIONS = {
  date_order: { question: 'Which comes first?', answers: { 'day-month': 'The day, as in 31/12', 'month-day': 'The month, as in 12/31' } },
  decimal_mark: { question: 'How do you write one and a half?', answers: { point: '1.5, with a point', comma: '1,5, with a comma' } },
} as const;

/** Asks what a date or number means. The answer is a value of the setting that settles it. */
export function SpellingQuestion({ doubt, onAnswer }: { doubt: Doubt; onAnswer: (value: string) => void }): ReactElement {
  const { question, answers } = QUESTIONS[doubt.settledBy];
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
