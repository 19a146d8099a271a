import { Stack, Text } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import { SCORES } from '../../model/priorities/scores.ts';
import type { Priorities } from '../../model/priorities/types.ts';
import { POINTS_MEANING, stakeWords, weightWords } from '../../model/priorities/words.ts';
import classes from './priorities.module.css';

export function Recommendation({ priorities, currency }: { priorities: Priorities; currency: string }): ReactElement {
  const { recommended, choices, weights } = priorities;
  const shares = weights.length > 1 ? weights : [];
  const stake = stakeWords(priorities, currency);
  return (
    <Stack component="section" aria-label="Recommendation" className="panel" px="md" py="sm" gap={6}>
      <div>
        <Text size="sm" c="dimmed">
          Recommended {choices.length === 0 ? 'before any answer' : `after ${formatCount(choices.length, 'answer')}`}
        </Text>
        <Text fz={24} fw={700} lh={1.15} c="var(--accent)">
          Plan {recommended}
        </Text>
      </div>
      <Text fz={13} lh={1.4} title={POINTS_MEANING}>
        <b>{stake?.loss}</b> {stake?.detail}
      </Text>
      {shares.length > 0 && (
        <Text size="xs" c="dimmed" mt="auto">
          How much each score may count for you
        </Text>
      )}
      <div className={classes.weights}>
        {shares.map((weight) => (
          <Fragment key={weight.score}>
            <span>{SCORES[weight.score].label}</span>
            <div className={classes.track}>
              <span style={{ left: `${100 * weight.least}%`, width: `${100 * (weight.most - weight.least)}%` }} />
            </div>
            <Text span inherit ta="right">
              {weightWords(weight)}
            </Text>
          </Fragment>
        ))}
      </div>
    </Stack>
  );
}
