import { Button, NativeSelect } from '@mantine/core';
import { IconPlayerPlayFilled, IconPlayerStopFilled } from '@tabler/icons-react';
import type { MouseEvent, ReactElement } from 'react';
import type { Topic } from '../../model/stored.ts';
import { request } from '../state/actions.ts';
import { update, useApp } from '../state/store.ts';
import { EarlierAnswers } from './EarlierAnswers.tsx';

const LIMITS = [
  { value: '2', label: 'Up to 2 s' },
  { value: '10', label: 'Up to 10 s' },
  { value: '60', label: 'Up to 1 min' },
  { value: '300', label: 'Up to 5 min' },
];

export function TimeLimit(): ReactElement {
  const seconds = useApp((state) => state.seconds);
  return (
    <NativeSelect
      aria-label="Time to search"
      data={LIMITS}
      value={String(seconds)}
      onChange={(event) => update({ seconds: Number(event.target.value) })}
    />
  );
}

/** Starts a search, and turns into Stop while it runs. */
export function RunButton({
  topic,
  label,
  disabled,
  onStart,
}: {
  topic: Topic;
  label: string;
  disabled: boolean;
  onStart: () => void;
}): ReactElement {
  const running = useApp((state) => state.progress?.topic);
  // The second click of a double click would stop what the first began.
  const stop = ({ detail }: MouseEvent): void => void (detail < 2 && request('stop', {}));
  const begin = ({ detail }: MouseEvent): void => void (detail < 2 && onStart());
  return (
    <>
      {running === topic ? (
        <Button miw={110} variant="default" leftSection={<IconPlayerStopFilled size={15} />} onClick={stop}>
          Stop
        </Button>
      ) : (
        <Button miw={110} leftSection={<IconPlayerPlayFilled size={15} />} disabled={disabled || running !== undefined} onClick={begin}>
          {label}
        </Button>
      )}
      <EarlierAnswers topic={topic} />
    </>
  );
}
