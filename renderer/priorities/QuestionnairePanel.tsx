import { Button, Group, Stack, Text } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { fixedPairs } from '../../model/priorities/choices.ts';
import { LONGEST_QUESTIONNAIRE, type Priorities } from '../../model/priorities/types.ts';
import { questionnaireWords } from '../../model/priorities/words.ts';
import { OptionSelect } from '../results/OptionSelect.tsx';
import { start } from '../state/actions.ts';
import type { Revising } from './revising.ts';

const SIZES = Array.from({ length: LONGEST_QUESTIONNAIRE }, (_, at) => String(at + 1));
const USUAL_SIZE = 5;

export function QuestionnairePanel({
  priorities,
  revising: { locked, busy, revise },
}: {
  priorities: Priorities;
  revising: Revising;
}): ReactElement {
  const [size, setSize] = useState(priorities.questionnaire?.pairs.length || USUAL_SIZE);
  const open = fixedPairs(priorities);
  const fix = (): void => start({ topic: 'priorities', priorities: { questionnaire: size } });
  return (
    <Stack className="panel" p="md" gap="xs">
      <Text size="sm" c="dimmed">
        Fix the questions in advance, for somebody who will answer them all at once. Send them with Export, and give the answers above when
        they come back.
      </Text>
      <Group gap="xs">
        <OptionSelect label="Questions" data={SIZES} value={size} onChange={(event) => setSize(Number(event.target.value))} />
        <Button variant="default" disabled={locked || busy || priorities.plans.length < 2} onClick={fix}>
          Make a questionnaire
        </Button>
        {open.length > 0 && (
          <Button variant="default" disabled={locked} onClick={() => revise({ questionnaire: 0 })}>
            Ask one at a time again
          </Button>
        )}
      </Group>
      {open.length > 0 && (
        <Text size="sm">
          <b>{open.map(([a, b]) => `Plan ${a} or ${b}?`).join(' ')}</b>
          <br />
          {questionnaireWords(priorities)}
        </Text>
      )}
    </Stack>
  );
}
