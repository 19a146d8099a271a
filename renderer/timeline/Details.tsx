import { Button, Group, Text } from '@mantine/core';
import { IconAlertTriangleFilled } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import type { Adjustment, Trial } from '../../model/adjustments.ts';
import type { Answer, Plan } from '../../model/answer.ts';
import type { Carrying } from './carrying.ts';
import { PinButton } from './PinButton.tsx';
import { describeGap, findJob } from './places.ts';
import { describeTrial } from './trial.ts';
import { describeJob } from './words.ts';

export function Verdict({ trial, answer }: { trial: Trial | undefined; answer: Answer }): ReactElement | null {
  if (!trial) return null;
  const broken = trial.value === null;
  return (
    <Text span inherit fw={600} c={broken ? 'var(--fault)' : undefined}>
      {broken && <IconAlertTriangleFilled size={12} />} {describeTrial(trial, answer)}
    </Text>
  );
}

interface Props {
  readonly answer: Answer;
  readonly plan: Plan;
  readonly carrying: Carrying;
  readonly trial?: Trial;
  readonly withDay: boolean;
  readonly adjust?: (adjustment: Adjustment) => void;
}

const hint = (text: string): ReactElement => (
  <Text span inherit c="dimmed">
    {' '}
    {text}
  </Text>
);

function say({ answer, plan, carrying: { selected, carry, move }, trial, withDay, adjust }: Props): ReactNode {
  if (carry) {
    const { job, target, by } = carry;
    const where =
      !move || target === undefined ? 'stays where it is' : target === 'out' ? 'is left out' : `goes to ${describeGap(target, withDay)}`;
    const keys = `Arrows choose a place${withDay ? ', Page Up and Down the day' : ''}. Enter drops, Esc cancels.`;
    return (
      <>
        <b>{job}</b> {where}. <Verdict trial={trial} answer={answer} />
        {by === 'keys' && !move && hint(keys)}
      </>
    );
  }
  const found = findJob(plan.shifts, selected);
  if (found) return describeJob(found.job, found.shift, answer.currency);
  if (!adjust) return hint('Click a job for its details.');
  if (plan.left.some(({ name }) => name === selected))
    return (
      <>
        <b>{selected}</b> is left out.{hint('Drag it onto a worker’s row, or press Enter and use the arrows.')}
      </>
    );
  return hint('Drag a job to move it, or click it for details. By keyboard: Enter picks it up, Delete leaves it out, P pins it.');
}

/** The line under the timeline: the selected job and what can be done with it, or where the carried one would go. */
export function Details(props: Props): ReactElement {
  const {
    plan,
    carrying: { selected, carry },
    adjust,
  } = props;
  const found = carry ? undefined : findJob(plan.shifts, selected);
  return (
    <Group wrap="nowrap" gap="xs" mih={36} justify="space-between">
      <Text fz={13} lh={1.35} role="status" lineClamp={2}>
        {say(props)}
      </Text>
      {found && adjust && (
        <Group gap={6} wrap="nowrap" flex="none">
          <PinButton key={found.job.name} {...found} onPin={adjust} />
          {found.job.pinned && (
            <Button size="compact-xs" variant="default" onClick={() => adjust({ kind: 'unpin', job: found.job.name })}>
              Unpin
            </Button>
          )}
          <Button size="compact-xs" variant="default" onClick={() => adjust({ kind: 'move', job: found.job.name })}>
            Leave out
          </Button>
        </Group>
      )}
    </Group>
  );
}
