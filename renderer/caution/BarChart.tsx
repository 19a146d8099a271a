import { Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import classes from './caution.module.css';

export interface Bar {
  readonly name: string;
  readonly amount: number;
  readonly label: string;
  readonly inUse: boolean;
  /** It leaves required jobs out. */
  readonly short: boolean;
}

/** Bars from zero, each with its figure on it. */
export function BarChart({ title, bars }: { title: string; bars: readonly Bar[] }): ReactElement {
  const amounts = bars.map(({ amount }) => amount);
  const [low, high] = [Math.min(0, ...amounts), Math.max(0, ...amounts)];
  const share = (amount: number): string => `${(100 * amount) / (high - low || 1)}%`;
  return (
    <div className={`panel ${classes.chart}`}>
      <Title order={2}>{title}</Title>
      <div className={classes.bars} role="img" aria-label={`${title}. ${bars.map(({ name, label }) => `${name}: ${label}.`).join(' ')}`}>
        {bars.map(({ name, amount, label, inUse, short }) => (
          <div key={name}>
            <div className={classes.column}>
              <hr style={{ bottom: share(-low) }} />
              <div
                className={classes.bar}
                data-in-use={inUse || undefined}
                data-short={short || undefined}
                style={{ bottom: share(Math.min(0, amount) - low), height: share(Math.abs(amount)) }}
              >
                <b>{label}</b>
              </div>
            </div>
            <Text size="xs" ta="center" mt={4} fw={inUse ? 650 : undefined}>
              {name}
            </Text>
            <Text size="xs" ta="center" c="dimmed" mih={17}>
              {[inUse && 'in use', short && 'falls short'].filter(Boolean).join(', ')}
            </Text>
          </div>
        ))}
      </div>
    </div>
  );
}
