import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatNumber } from '../../model/format.ts';
import { CRITERIA, type Criterion, DEFAULT_PLAN_COUNT, DEFAULT_TOLERANCE, MOST_PLANS } from '../../model/priorities/types.ts';
import { CRITERION_WORDS } from '../../model/priorities/words.ts';
import { amountChoices, OptionSelect } from '../results/OptionSelect.tsx';

export interface Asking {
  readonly plans: number;
  readonly by: Criterion;
  readonly tolerance: number;
}

interface Props {
  readonly asking: Asking;
  readonly disabled: boolean;
  readonly onChange: (change: Partial<Asking>) => void;
}

const PLAN_COUNTS = [6, DEFAULT_PLAN_COUNT, 20, MOST_PLANS];
const GOALS = CRITERIA.map((value) => ({ value, label: CRITERION_WORDS[value].choice }));
const SURENESS = new Map([
  [0, 'Always right'],
  [DEFAULT_TOLERANCE, 'Unsure in close calls'],
  [3, 'Rough'],
]);

export function AskingOptions({ asking, disabled, onChange }: Props): ReactElement {
  const { plans, by, tolerance } = asking;
  return (
    <Group gap="lg">
      <OptionSelect
        label="Compare"
        disabled={disabled}
        value={String(plans)}
        data={amountChoices(PLAN_COUNTS, plans, (count) => `Up to ${count} plans`)}
        onChange={(event) => onChange({ plans: Number(event.target.value) })}
      />
      <OptionSelect
        label="Recommend"
        disabled={disabled}
        value={by}
        data={GOALS}
        title={CRITERION_WORDS[by].meaning}
        onChange={(event) => onChange({ by: event.target.value as Criterion })}
      />
      <OptionSelect
        label="My answers are"
        disabled={disabled}
        value={String(tolerance)}
        data={amountChoices(SURENESS.keys(), tolerance, (points) => SURENESS.get(points) ?? `Within ${formatNumber(points)} points`)}
        onChange={(event) => onChange({ tolerance: Number(event.target.value) })}
      />
    </Group>
  );
}
