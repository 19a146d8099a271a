import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import type { Adjustment } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import type { Sheets } from '../../model/sheets.ts';
import { ADJUSTABLE_TOPICS } from '../../model/stored.ts';
import { findingsOf } from '../state/findings.ts';
import { adjustPlan } from '../state/plans.ts';
import { useApp } from '../state/store.ts';
import { useCarrying } from '../timeline/carrying.ts';
import { Verdict } from '../timeline/Details.tsx';
import { plainName } from '../timeline/labels.ts';
import { rowsIn } from '../timeline/periods.ts';
import timeline from '../timeline/timeline.module.css';
import { Timeline } from '../timeline/Timeline.tsx';
import { useTrials } from '../timeline/trial.ts';
import type { View } from '../timeline/view.ts';
import { LeftOut } from './LeftOut.tsx';
import classes from './results.module.css';
import type { Shown } from './shown.ts';
import { Summary } from './Summary.tsx';

const NO_SHEETS: Sheets = {};

interface Props {
  readonly shown: Shown;
  readonly answer: Answer;
  readonly plan: Plan;
  readonly view: View;
  readonly onReplan: () => void;
}

/** The timeline and, beside it, what is guaranteed and what is left out. Jobs are carried between the two. */
export function Workbench({ shown: { running, stored }, answer, plan, view, onReplan }: Props): ReactElement {
  const sheets = useApp((state) => state.project?.sheets ?? NO_SHEETS);
  const { period } = view;
  const rows = useMemo(() => (period ? rowsIn(plan.shifts, period) : []), [plan.shifts, period]);
  const root = useRef<HTMLDivElement>(null);
  const ghost = useRef<HTMLDivElement>(null);

  const own = stored?.answer === answer && ADJUSTABLE_TOPICS.includes(stored.topic) ? stored : undefined;
  const adjustable = findingsOf(sheets).project ? own : undefined;
  const { trialOf, tryOut } = useTrials(adjustable?.id);
  const adjust =
    adjustable &&
    ((adjustment: Adjustment): void => {
      const known = adjustment.kind === 'move' ? trialOf(adjustment) : undefined;
      adjustPlan(adjustable.topic, adjustment, known && { id: adjustable.id, trial: known });
    });
  const carrying = useCarrying({ plan, rows, view, root, ghost, adjust });
  const { carry, move, selected } = carrying;
  const trial = move && trialOf(move);
  useEffect(() => tryOut(move));

  return (
    <div ref={root} className={classes.workbench} data-adjustable={adjust && true} data-carrying={carry?.by} {...carrying.handlers}>
      <Timeline answer={answer} plan={plan} rows={rows} view={view} sheets={sheets} carrying={carrying} trial={trial} adjust={adjust} />
      <div className={classes.side}>
        <Summary answer={answer} plan={plan} running={running} stored={own} onReplan={onReplan} />
        <LeftOut
          left={plan.left}
          currency={answer.currency}
          explained={!running && !own?.reasonsDue}
          movable={adjust !== undefined}
          onReplan={onReplan}
          selected={plan.left.find(({ name }) => name === selected)?.name}
          aimedAt={move !== undefined && carry?.target === 'out'}
        />
      </div>
      <div ref={ghost} className={timeline.ghost} hidden={carry?.by !== 'pointer'} aria-hidden>
        {carry?.by === 'pointer' && (
          <>
            <div>{plainName(carry.job)}</div>
            <Verdict trial={trial} answer={answer} />
          </>
        )}
      </div>
    </div>
  );
}
