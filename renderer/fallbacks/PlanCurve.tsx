import { Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Fallbacks } from '../../model/fallbacks/types.ts';
import { countWords, pointWords } from '../../model/fallbacks/words.ts';
import classes from './fallbacks.module.css';

/** The guarantee against the number of plans: each is a dot, on a scale from the lowest to the highest. */
export function PlanCurve({ answer, fallbacks: { curve, most } }: { answer: Answer; fallbacks: Fallbacks }): ReactElement {
  const values = curve.flatMap(({ value }) => value ?? []);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const place = (value: number): string => `${high - low < 0.005 ? 100 : (100 * (value - low)) / (high - low)}%`;
  return (
    <section className={`panel ${classes.curve}`} aria-label="What more plans give">
      <Title order={2}>What more plans give</Title>
      <ul>
        {curve.map((point) => (
          <li key={point.plans} aria-current={point.plans === most || undefined}>
            <span>{countWords(point)}</span>
            <span>{pointWords(answer, point)}</span>
            <div>{point.value !== null && <i style={{ left: place(point.value) }} data-hollow={point.proven ? undefined : ''} />}</div>
          </li>
        ))}
      </ul>
      {curve.some(({ proven, value }) => !proven && value !== null) && (
        <Text size="xs" c="dimmed">
          Hollow: the best found so far
        </Text>
      )}
    </section>
  );
}
