import { Button, Group, Loader, Stack, Table, Text, Title, VisuallyHidden } from '@mantine/core';
import { IconCheck, IconCircleCheck } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import { fixedPairs } from '../../model/priorities/choices.ts';
import { formatScore, leadOn, type ScoreName, type Scores, SCORES } from '../../model/priorities/scores.ts';
import type { Priorities } from '../../model/priorities/types.ts';
import { gapOn } from '../../model/priorities/words.ts';
import classes from './priorities.module.css';
import type { Revising } from './revising.ts';

interface Props {
  readonly priorities: Priorities;
  readonly currency: string;
  readonly running: boolean;
  readonly revising: Revising;
}

function ScoreCell({ name, own, other, currency }: { name: ScoreName; own: Scores; other: Scores; currency: string }): ReactElement {
  return (
    <Table.Td>
      {formatScore(name, own[name], currency)}
      {leadOn(name, own, other) > 0 && (
        <span className={classes.better}>
          <IconCheck size={14} />
          <VisuallyHidden>Better:</VisuallyHidden>
          {gapOn(name, own, other, currency)}
        </span>
      )}
    </Table.Td>
  );
}

function NoQuestion({ priorities: { plans, recommended }, running }: Pick<Props, 'priorities' | 'running'>): ReactElement {
  const reason =
    plans.length === 1
      ? 'There is only one plan to choose from.'
      : `More answers would tell little. Plan ${recommended} is the one for you.`;
  return (
    <Stack component="section" aria-label="Question" className="panel" align="center" justify="center" gap="xs" p="md" ta="center">
      {running ? <Loader size="sm" /> : <IconCircleCheck size={36} stroke={1.4} color="var(--accent)" />}
      <Title order={2}>{running ? 'Working out what to ask' : 'Nothing more to ask'}</Title>
      <Text size="sm" c="dimmed">
        {running ? `${formatCount(plans.length, 'plan')} to compare so far.` : reason}
      </Text>
    </Stack>
  );
}

export function QuestionPanel({ priorities, currency, running, revising: { locked, busy, revise } }: Props): ReactElement {
  const { plans, next, choices, weights, questionnaire } = priorities;
  if (!next || running) return <NoQuestion priorities={priorities} running={running} />;
  const [a, b] = next.map((number) => plans[number - 1].scores);
  const [left, all] = [fixedPairs(priorities).length, questionnaire?.pairs.length ?? 0];
  return (
    <Stack component="section" aria-label="Question" aria-busy={busy} className="panel" pt="sm" pb={4} gap={4}>
      <Group px="md" justify="space-between" wrap="nowrap">
        <Title order={2} aria-live="polite">
          Question {choices.length + 1}: which would you rather have?
        </Title>
        {busy ? (
          <Loader size="xs" />
        ) : (
          left > 0 && (
            <Text size="sm" c="dimmed">
              {all - left + 1} of {all} in the questionnaire
            </Text>
          )
        )}
      </Group>
      <Table className={classes.comparison} flex={1} fz="sm" horizontalSpacing="md" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w="24%">
              <VisuallyHidden>Score</VisuallyHidden>
            </Table.Th>
            {next.map((number, side) => (
              <Table.Th key={side}>
                {'AB'[side]}{' '}
                <Text span inherit fw={400} c="dimmed">
                  plan {number}
                </Text>
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {weights.map(({ score }) => (
            <Table.Tr key={score}>
              <Table.Th scope="row" fw={400} title={SCORES[score].help}>
                {SCORES[score].label}
              </Table.Th>
              <ScoreCell name={score} own={a} other={b} currency={currency} />
              <ScoreCell name={score} own={b} other={a} currency={currency} />
            </Table.Tr>
          ))}
          <Table.Tr>
            <Table.Td py="xs">
              <Button variant="default" disabled={locked} onClick={() => revise({ preferred: 'same' })}>
                About the same
              </Button>
            </Table.Td>
            {(['A', 'B'] as const).map((preferred) => (
              <Table.Td key={preferred} py="xs">
                <Button disabled={locked} onClick={() => revise({ preferred })}>
                  I prefer {preferred}
                </Button>
              </Table.Td>
            ))}
          </Table.Tr>
        </Table.Tbody>
      </Table>
    </Stack>
  );
}
