import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { type ReactElement, useEffect, useState } from 'react';
import type { Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan, PlannedShift } from '../../model/plan.ts';
import { formatCount, formatList } from '../../model/format.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import { call } from '../state/bridge.ts';
import { reword } from '../state/nouns.ts';
import { Verdict } from '../timeline/Details.tsx';
import { plainName } from '../timeline/labels.ts';
import { type Bar, findJob } from '../timeline/places.ts';
import { describeJob } from '../timeline/words.ts';
import { bestMove } from './moving.ts';

interface Props {
  readonly answer: Answer;
  readonly plan: Plan;
  /** Those of the day that is shown. */
  readonly shifts: readonly PlannedShift[];
  /** Absent where the plan can only be looked at. */
  readonly stored?: StoredAnswer;
  readonly selected: readonly Bar[];
  /** The worker whom the jobs would go to. */
  readonly target?: string;
  readonly onTarget: (worker: string | undefined) => void;
  readonly onMove: () => void;
}

/** What moving one job to the target would do. */
function usePreview({ stored, plan, shifts, selected, target }: Props): Trial | undefined {
  const [known, setKnown] = useState<{ key: string; trial?: Trial }>();
  const [id, bar] = [stored?.id, selected.length === 1 ? selected[0] : undefined];
  const key = JSON.stringify([id, bar, target]);
  useEffect(() => {
    let wanted = true;
    if (id === undefined || !bar || target === undefined) return undefined;
    const onto = shifts.filter(({ worker }) => worker === target);
    // If the move cannot be made, she is told why when she makes it.
    bestMove(call, { id, plan }, bar, onto).then(
      (best) => wanted && setKnown({ key, trial: best?.trial }),
      () => undefined,
    );
    return () => void (wanted = false);
  }, [key, id, plan, shifts, bar, target]);
  return known?.key === key ? known.trial : undefined;
}

/** The line under the route map: the selected jobs, and whom to give them to. */
export function Selection(props: Props): ReactElement {
  const { answer, plan, shifts, stored, selected, target, onTarget, onMove } = props;
  const trial = usePreview(props);
  const found = selected.length === 1 ? findJob(plan.shifts, selected[0].job, selected[0].worker) : undefined;
  const names = formatList(
    selected.map(({ job }) => plainName(job)),
    'and',
    4,
  );
  const hint = stored
    ? 'Click a stop to select it, with Shift for several. Drag it onto another route or name to move it.'
    : 'Click a stop for its details.';
  const workers = [...new Set(shifts.map(({ worker }) => worker))];
  return (
    <Group wrap="nowrap" gap="xs" mih={36} justify="space-between">
      <Text fz={13} lh={1.35} role="status" lineClamp={3} c={selected.length === 0 ? 'dimmed' : undefined}>
        {selected.length === 0 ? (
          hint
        ) : target !== undefined ? (
          <>
            <b>{names}</b> to {target}. <Verdict trial={trial} answer={answer} />
          </>
        ) : found ? (
          describeJob(found.job, found.shift, answer)
        ) : selected.length === 1 ? (
          `${names} is left out.`
        ) : (
          `${reword(formatCount(selected.length, 'job'))}: ${names}.`
        )}
      </Text>
      {stored && selected.length > 0 && (
        <Group gap={6} wrap="nowrap" flex="none">
          <NativeSelect
            size="xs"
            maw={150}
            aria-label="Move to"
            data={[{ value: '', label: 'Move to…' }, ...workers]}
            value={target ?? ''}
            onChange={(event) => onTarget(event.target.value || undefined)}
          />
          <Button size="xs" disabled={target === undefined} onClick={onMove}>
            Move
          </Button>
        </Group>
      )}
    </Group>
  );
}
