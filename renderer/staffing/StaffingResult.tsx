import { Group, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Answer } from '../../model/answer.ts';
import { formatMoney } from '../../model/format.ts';
import type { Staffing } from '../../model/staffing/types.ts';
import { dayWords, spendOf } from '../../model/staffing/words.ts';
import { Guarantee } from '../results/Guarantee.tsx';
import { reword } from '../state/nouns.ts';
import { GapsPanel } from './GapsPanel.tsx';
import { HoursPanel } from './HoursPanel.tsx';
import { ShoppingList } from './ShoppingList.tsx';
import classes from './staffing.module.css';

interface Props {
  readonly answer: Answer;
  readonly staffing: Staffing;
  readonly running: boolean;
  /** The way to enter survey results. */
  readonly children: ReactNode;
}

export function StaffingResult({ answer, staffing, running, children }: Props): ReactElement {
  const { days, gaps, hours } = staffing;
  const line = (label: string, extra: number): ReactElement => (
    <Group justify="space-between" fz={13} fw={600}>
      <span>{label}</span>
      <span>{formatMoney(spendOf(staffing) + extra, answer.currency)}</span>
    </Group>
  );
  return (
    <>
      {gaps.length > 0 && <GapsPanel gaps={gaps}>{days ? null : children}</GapsPanel>}
      {days && (
        <div className={classes.answer}>
          <ShoppingList staffing={staffing} currency={answer.currency} running={running}>
            {children}
          </ShoppingList>
          <Guarantee answer={answer} running={running}>
            <div>
              {line('On a usual day', days.usual.cost)}
              {line('On the worst day', days.worst.cost)}
              <Text fz={13} lh={1.4}>
                {reword(dayWords(days.worst))}
              </Text>
            </div>
          </Guarantee>
        </div>
      )}
      {hours.length > 0 && <HoursPanel hours={hours} possible={days !== undefined} />}
    </>
  );
}
