import { Group, Stack, Text } from '@mantine/core';
import { IconAlertTriangleFilled } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { BrokenRule } from '../../model/plan.ts';
import { concernsOf, coverageHeadline, solePlan } from '../../model/coverage.ts';
import { headline, promiseOf, quality, secondFigure } from '../../model/explain.ts';
import { formatCount } from '../../model/format.ts';
import { reword } from '../state/nouns.ts';
import { onScreen } from './on-screen.ts';
import classes from './results.module.css';

interface Props {
  readonly answer: Answer;
  readonly running: boolean;
  readonly byHand?: boolean;
  /** Goes beside the heading. */
  readonly corner?: ReactNode;
  readonly children?: ReactNode;
}

function BrokenRules({ broken }: { broken: readonly BrokenRule[] }): ReactElement {
  return (
    <div role="alert">
      <Group gap={6} c="var(--fault)" fw={700} fz="lg" wrap="nowrap">
        <IconAlertTriangleFilled size={20} />
        Breaks {formatCount(broken.length, 'rule')}
      </Group>
      <ul className={classes.rules} tabIndex={0} aria-label="Broken rules">
        {broken.map(({ message }, at) => (
          <li key={at}>{onScreen(message)}</li>
        ))}
      </ul>
    </div>
  );
}

export function Guarantee({ answer, running, byHand = false, corner, children }: Props): ReactElement {
  const [coverage, figure, sole] = [coverageHeadline(answer), secondFigure(answer), solePlan(answer)];
  const { label, amount } = coverage ?? headline(answer);
  const broken = answer.plans.at(0)?.broken ?? [];
  const standing =
    broken.length > 0
      ? reword('Move a job, undo, or plan again.')
      : byHand
        ? 'Changed by hand. A new search may find better.'
        : quality(answer);
  return (
    <Stack component="section" aria-label="Guarantee" className="panel" px="md" py="sm" gap={6}>
      <div>
        <Group justify="space-between" wrap="nowrap" gap="xs">
          <Text fz={13} c="dimmed">
            {broken.length > 0 ? 'No guarantee' : label}
          </Text>
          {corner}
        </Group>
        {broken.length > 0 ? (
          <BrokenRules broken={broken} />
        ) : (
          <Text fz={coverage ? 24 : 30} fw={700} lh={1.15} c="var(--accent)" data-testid={coverage ? 'coverage' : 'guarantee'}>
            {amount}
          </Text>
        )}
      </div>
      {broken.length === 0 && (
        <>
          {sole &&
            concernsOf(sole, answer.nouns).map(({ about, text }) => (
              <Text key={about} fz={13} lh={1.4} fw={about === 'uncovered' && sole.left.some((job) => job.required) ? 600 : undefined}>
                {onScreen(text)}
              </Text>
            ))}
          {figure && (
            <Text fz={13}>
              {figure.label} <b data-testid="guarantee">{figure.amount}</b>
            </Text>
          )}
          <Text fz={13} lh={1.4}>
            {reword(promiseOf(answer))}
          </Text>
        </>
      )}
      {children}
      <Text size="xs" c="dimmed">
        {running ? 'The best so far.' : standing}
      </Text>
    </Stack>
  );
}
