import type { ReactElement } from 'react';
import { formatChance } from '../../model/risk/chances.ts';
import type { ShiftChances } from '../../model/stress/types.ts';
import { formatMeanMinutes, shiftNamer } from '../../model/stress/words.ts';
import { reword } from '../state/nouns.ts';
import { Chance, ListPanel, RowName } from './ListPanel.tsx';

export function ShiftChanceList({ shifts }: { shifts: readonly ShiftChances[] }): ReactElement {
  const windows = shifts.some(({ missedWindow }) => missedWindow > 0);
  const nameOf = shiftNamer(shifts);
  return (
    <ListPanel
      title="Chances by shift"
      note={reword('A shift breaks a limit if it passes its overtime limit or misses a job’s window.')}
      empty="No shift is used."
      items={shifts}
      columns={[
        ['Shift', (shift) => <RowName name={shift.worker} detail={nameOf({ ...shift, worker: '' })} />],
        ['Breaks a limit', ({ broken }) => <Chance share={broken} />],
        windows && ['Missed window', ({ missedWindow }) => formatChance(missedWindow)],
        ['Any overtime', ({ overtime }) => formatChance(overtime)],
        ['Average overtime', ({ overtimeMinutes }) => formatMeanMinutes(overtimeMinutes)],
      ]}
    />
  );
}
