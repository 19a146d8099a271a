import { NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Booking } from '../../model/booking/types.ts';
import { planTitle } from '../../model/booking/words.ts';
import type { Shown } from '../results/shown.ts';
import { Workbench } from '../results/Workbench.tsx';
import { useView } from '../timeline/view.ts';

interface Props {
  readonly shown: Shown;
  readonly answer: Answer;
  readonly booking: Booking;
  readonly onReplan: () => void;
}

/** The plans that the guarantee rests on, one at a time. There is at least one. */
export function Schedules({ shown, answer, booking, onReplan }: Props): ReactElement {
  const [picked, setPicked] = useState(0);
  const at = picked < answer.plans.length ? picked : 0;
  const view = useView(answer.plans[at].shifts);
  const titles = answer.plans.map((plan, number) => ({ value: String(number), label: planTitle(plan, number, booking) }));
  return (
    <>
      <NativeSelect
        aria-label="Plan to show"
        maw={520}
        data={titles}
        value={String(at)}
        onChange={(event) => setPicked(Number(event.target.value))}
      />
      <Workbench shown={shown} answer={answer} plan={answer.plans[at]} view={view} onReplan={onReplan} />
    </>
  );
}
