import { Button } from '@mantine/core';
import { IconPin } from '@tabler/icons-react';
import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import type { Adjustment } from '../../model/adjustments.ts';
import type { Answer, Plan } from '../../model/answer.ts';
import type { Sheets } from '../../model/sheets.ts';
import { ADJUSTABLE_TOPICS } from '../../model/stored.ts';
import { NameButton } from '../plan/NameButton.tsx';
import { changeSetting } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { adjustPlan } from '../state/plans.ts';
import { useApp } from '../state/store.ts';
import { useCarrying } from '../timeline/carrying.ts';
import { Verdict } from '../timeline/Details.tsx';
import { rowsIn } from '../timeline/periods.ts';
import timeline from '../timeline/timeline.module.css';
import { Timeline } from '../timeline/Timeline.tsx';
import { useTrials } from '../timeline/trial.ts';
import { useView } from '../timeline/view.ts';
import { Breakdown } from './Breakdown.tsx';
import { Guarantee } from './Guarantee.tsx';
import { LeftOut } from './LeftOut.tsx';
import classes from './results.module.css';
import type { Shown } from './shown.ts';

const NO_SHEETS: Sheets = {};

interface Props {
  readonly shown: Shown;
  readonly answer: Answer;
  readonly plan: Plan;
  readonly onReplan: () => void;
}

/** The timeline and, beside it, what is guaranteed and what is left out. Jobs are carried between the two. */
export function Workbench({ shown: { running, stored }, answer, plan, onReplan }: Props): ReactElement {
  const sheets = useApp((state) => state.project?.sheets ?? NO_SHEETS);
  const searching = useApp((state) => state.progress !== null);
  const view = useView(plan.shifts);
  const { period } = view;
  const rows = useMemo(() => (period ? rowsIn(plan.shifts, period) : []), [plan.shifts, period]);
  const root = useRef<HTMLDivElement>(null);
  const ghost = useRef<HTMLDivElement>(null);

  const own = stored?.answer === answer && ADJUSTABLE_TOPICS.includes(stored.topic) ? stored : undefined;
  const adjustable = findingsOf(sheets).project && view.mode !== 'map' ? own : undefined;
  const { trialOf, tryOut } = useTrials(adjustable?.id);
  const adjust = adjustable && ((adjustment: Adjustment): void => {
    const known = adjustment.kind === 'move' ? trialOf(adjustment) : undefined;
    adjustPlan(adjustable.topic, adjustment, known && { id: adjustable.id, trial: known });
  });
  const carrying = useCarrying({ plan, rows, view, root, ghost, adjust });
  const { carry, move, selected } = carrying;
  const trial = move && trialOf(move);
  useEffect(() => tryOut(move));
  const offersReplan = own?.byHand && plan.shifts.some(({ jobs }) => jobs.some((job) => job.pinned));

  return (
    <div ref={root} className={classes.workbench} data-adjustable={adjust && true} data-carrying={carry?.by} {...carrying.handlers}>
      <Timeline answer={answer} plan={plan} rows={rows} view={view} sheets={sheets} carrying={carrying} trial={trial} adjust={adjust} />
      <div className={classes.side}>
        <Guarantee answer={answer} running={running} byHand={own?.byHand} corner={own?.topic === 'plan' && <NameButton plan={own} />}>
          <Breakdown plan={plan} currency={answer.currency} />
          {offersReplan && <Button size="xs" variant="default" flex="none" leftSection={<IconPin size={14} />} disabled={searching} onClick={onReplan}>Plan around the pins</Button>}
        </Guarantee>
        <LeftOut
          left={plan.left} currency={answer.currency} explained={!running && !own?.reasonsDue} movable={adjust !== undefined} selected={selected} aimedAt={move !== undefined && carry?.target === 'out'}
          onOffer={({ setting, value }) => {
            changeSetting(setting, value);
            onReplan();
          }}
        />
      </div>
      <div ref={ghost} className={timeline.ghost} hidden={carry?.by !== 'pointer'} aria-hidden>
        {carry?.by === 'pointer' && <><div>{carry.job}</div><Verdict trial={trial} answer={answer} /></>}
      </div>
    </div>
  );
}
