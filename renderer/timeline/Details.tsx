import { Button, Group, Text } from '@mantine/core';
import { IconAlertTriangleFilled } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import type { Adjustment, Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { formatClock, formatCount, formatList } from '../../model/format.ts';
import { describeLink } from '../../model/links/words.ts';
import { reword } from '../state/nouns.ts';
import type { Carrying } from './carrying.ts';
import { plainName } from './labels.ts';
import { PinButton } from './PinButton.tsx';
import { describeGap, findJob } from './places.ts';
import { linksOf, movedAlong } from './ties.ts';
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

/** What else the move would bring about, for the jobs that are tied to this one. */
function alongWith(plan: Plan, trial: Trial | undefined, job: string, worker: string): string {
  const moved = trial?.value === null ? [] : movedAlong(plan.shifts, trial?.shifts ?? [], job);
  const partners = moved.filter((visit) => visit.job.name === job && visit.worker !== worker);
  const others = new Set(moved.map((visit) => visit.job.name).filter((name) => name !== job)).size;
  return [
    partners.length > 0 && ` ${formatList(partners.map((visit) => visit.worker))} would come at ${formatClock(partners[0].job.start)} too.`,
    others > 0 && ` ${reword(formatCount(others, 'tied job moves', 'tied jobs move'))} with it.`,
  ]
    .filter(Boolean)
    .join('');
}

function say({ answer, plan, carrying: { selected, selectedWorker, carry, move }, trial, withDay, adjust }: Props): ReactNode {
  if (carry) {
    const { job, target, by } = carry;
    const where =
      !move || target === undefined ? 'stays where it is' : target === 'out' ? 'is left out' : `goes to ${describeGap(target, withDay)}`;
    const worker = typeof target === 'object' ? target.place.worker : undefined;
    const onIt = worker !== undefined && findJob(plan.shifts, job, carry.worker)?.job.partners?.includes(worker);
    const keys = `Arrows choose a place${withDay ? ', Page Up and Down the day' : ''}. Enter drops, Esc cancels.`;
    return (
      <>
        <b>{plainName(job)}</b> {where}
        {onIt && `: ${worker} is on it already`}. <Verdict trial={trial} answer={answer} />
        {worker !== undefined && alongWith(plan, trial, job, worker)}
        {by === 'keys' && !move && hint(keys)}
      </>
    );
  }
  const found = findJob(plan.shifts, selected, selectedWorker);
  const links = linksOf(plan, selected).map((link) => describeLink(link, plainName(link.first), plainName(link.then)));
  if (found) return [describeJob(found.job, found.shift, answer), ...links].join(' ');
  if (!adjust) return hint(reword('Click a job for its details.'));
  if (plan.left.some(({ name }) => name === selected))
    return (
      <>
        <b>{selected}</b> is left out.{hint(reword('Drag it onto a worker’s row, or press Enter and use the arrows.'))}
      </>
    );
  return hint(reword('Drag a job to move it, or click it for details. Enter picks it up, Delete leaves it out, P pins it.'));
}

/** The line under the timeline: the selected job and what can be done with it, or where the carried one would go. */
export function Details(props: Props): ReactElement {
  const {
    plan,
    carrying: { selected, selectedWorker, carry },
    adjust,
  } = props;
  const found = carry ? undefined : findJob(plan.shifts, selected, selectedWorker);
  return (
    <Group wrap="nowrap" gap="xs" mih={36} justify="space-between">
      <Text fz={13} lh={1.35} role="status" lineClamp={found?.job.tied ? 4 : 2}>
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
