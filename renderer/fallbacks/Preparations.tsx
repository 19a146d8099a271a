import { Text } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Fallbacks, TodayOptions } from '../../model/fallbacks/types.ts';
import { bookedWords, idleCostWords, uncoveredWords } from '../../model/fallbacks/words.ts';
import type { Sheets } from '../../model/sheets.ts';
import { Guarantee } from '../results/Guarantee.tsx';
import type { Shown } from '../results/shown.ts';
import { findingsOf } from '../state/findings.ts';
import { changePlans } from '../state/plans.ts';
import { update } from '../state/store.ts';
import classes from './fallbacks.module.css';
import { Orders } from './Orders.tsx';
import { PlanCurve } from './PlanCurve.tsx';
import { SideBySide } from './SideBySide.tsx';
import { TodayPanel } from './TodayPanel.tsx';
import { WhichWhen } from './WhichWhen.tsx';

const COLUMNS = 3;

interface Props {
  readonly sheets: Sheets;
  readonly shown: Shown;
  readonly answer: Answer;
  readonly fallbacks: Fallbacks;
}

export function Preparations({ sheets, shown: { running, stored, outOfDate }, answer, fallbacks }: Props): ReactElement {
  const [chosen, setChosen] = useState<readonly number[]>([]);
  const [today, setToday] = useState<number | null>(null);
  const [day, setDay] = useState<TodayOptions>({});
  const said = day.scenario !== undefined || day.absent?.length || day.long?.length ? day : undefined;
  const columns = fallbacks.plans.slice(0, COLUMNS).map((_, at) => (chosen[at] < fallbacks.plans.length ? chosen[at] : at));
  const bringIntoView = (plan: number): void => setChosen(columns.includes(plan) ? columns : columns.with(-1, plan));
  const { project } = findingsOf(sheets);
  const current = outOfDate ? undefined : stored;
  const adopt =
    current && ((plan: number): void => changePlans('adoptPlan', { id: current.id, plan, today: said }, () => update({ screen: 'plan' })));

  function onToday(plan: number | null, options: TodayOptions): void {
    setDay(options);
    setToday(plan);
    if (plan !== null) bringIntoView(plan);
  }

  return (
    <>
      <div className={classes.overview}>
        <Guarantee answer={answer} running={running}>
          {[bookedWords(answer), idleCostWords(answer), uncoveredWords(answer)].map(
            (note) =>
              note && (
                <Text key={note} fz={13} lh={1.4}>
                  {note}
                </Text>
              ),
          )}
        </Guarantee>
        <WhichWhen
          answer={answer}
          fallbacks={fallbacks}
          onShow={fallbacks.plans.length > COLUMNS && !fallbacks.orders ? bringIntoView : undefined}
        />
        <PlanCurve answer={answer} fallbacks={fallbacks} />
      </div>
      {current && project && <TodayPanel id={current.id} project={project} answer={answer} fallbacks={fallbacks} onPlan={onToday} />}
      {fallbacks.orders ? (
        <Orders fallbacks={fallbacks} today={today} />
      ) : (
        <SideBySide answer={answer} fallbacks={fallbacks} columns={columns} today={today} onColumns={setChosen} onAdopt={adopt} />
      )}
    </>
  );
}
