import { Button, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { StandbyAdvice } from '../../model/today/standby.ts';
import classes from './today.module.css';

interface Props {
  readonly advice: readonly StandbyAdvice[];
  /** The advice is from before the last fact. */
  readonly stale: boolean;
  readonly onCall: (worker: string, job: string) => void;
}

/** Which standby job each shift should call when it is done, and until when. Nothing, where no call is open. */
export function StandbyCalls({ advice, stale, onCall }: Props): ReactElement | null {
  if (advice.length === 0) return null;
  return (
    <section className={`panel ${classes.recorded} ${classes.standby}`} aria-label="Standby">
      <Title order={2}>Standby</Title>
      <ul tabIndex={0}>
        {advice.map(({ text, call }) => (
          <li key={text}>
            {call === undefined ? text : <b>{text}</b>}
            {call !== undefined && (
              <Button
                size="compact-xs"
                flex="none"
                disabled={stale}
                aria-label={`Called: ${call.job}`}
                onClick={() => onCall(call.worker, call.job)}
              >
                Called
              </Button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
