import { Button, Group, Text, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { formatCount } from '../../model/format.ts';
import type { Question } from '../../model/import/choices.ts';
import type { SheetPreview } from '../../model/import/preview.ts';
import { Note } from '../shell/Note.tsx';
import { useImportWords } from './words.ts';

interface Props {
  readonly parts: readonly SheetPreview[];
  /** `places` are the sheets that ask it. */
  readonly onAnswer: (places: number[], key: string, value: string) => void;
}

function OwnAnswer({ question, onAnswer }: { question: Question; onAnswer: (value: string) => void }): ReactElement {
  const [text, setText] = useState('');
  const send = (): void => void (text.trim() !== '' && onAnswer(text.trim()));
  return (
    <>
      <TextInput
        size="xs"
        w={170}
        aria-label="Your answer"
        placeholder={`such as ${question.example}`}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          send();
        }}
      />
      <Button size="compact-sm" disabled={text.trim() === ''} onClick={send}>
        Use this
      </Button>
    </>
  );
}

/** The first open question, whichever sheet it is about. One answer serves every sheet that asks the same. */
export function Questions({ parts, onAnswer }: Props): ReactElement | undefined {
  const words = useImportWords();
  const asked = parts.flatMap(({ questions }, at) => questions.map((question) => ({ question, at })));
  const sameAs = ({ key, text }: Question): string => (/^(column|unit) /.test(key) ? text : key);
  const groups = [...Map.groupBy(asked, ({ question, at }) => `${parts[at].file}\n${sameAs(question)}`).values()];
  if (groups.length === 0) return undefined;
  const [{ question, at }] = groups[0];
  const answer = (value: string): void =>
    onAnswer(
      groups[0].map((entry) => entry.at),
      question.key,
      value,
    );
  return (
    <Note tone="caution">
      <Text size="sm">
        <b>
          {groups.length > 1 ? `${formatCount(groups.length, 'question')} left.` : 'One question.'} {parts[at].title}:
        </b>{' '}
        {words(question.text)}
      </Text>
      <Group gap="xs" mt={6} role="group" aria-label={words(question.text)}>
        {question.example !== undefined && <OwnAnswer key={`${at} ${question.key}`} question={question} onAnswer={answer} />}
        {Object.entries(question.answers).map(([value, label]) => (
          <Button key={value} variant="default" size="compact-sm" onClick={() => answer(value)}>
            {words(label)}
          </Button>
        ))}
      </Group>
    </Note>
  );
}
