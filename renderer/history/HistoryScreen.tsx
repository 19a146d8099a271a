import { type ReactElement, useMemo } from 'react';
import { formatCount, formatNumber } from '../../model/format.ts';
import { ENOUGH_CASES } from '../../model/history/kinds.ts';
import { concernsHistory, type Profile, profilesOf, profileTable } from '../../model/history/profiles.ts';
import { filledRows, type Sheets } from '../../model/sheets.ts';
import { Histogram } from '../charts/Histogram.tsx';
import { findingsOf } from '../state/findings.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { type Card, Gallery } from './Gallery.tsx';

const NOTE = `The two lines fill a job’s empty Duration and Longest. A kind with fewer than ${ENOUGH_CASES} cases borrows some of its spread from the others.`;
const minutes = (amount: number): string => `${formatNumber(Math.round(amount))} min`;

function cardOf({ kind, cases, jobs, least, usual, longest, most, borrowed, bins, binMinutes }: Profile): Card {
  const facts = [formatCount(cases, 'case'), borrowed > 0 && `${Math.round(100 * borrowed)}% borrowed`, formatCount(jobs, 'job')];
  const description = `${kind} took from ${minutes(least)} to ${minutes(most)}: usually ${minutes(usual)}, and 9 in 10 within ${minutes(longest)}.`;
  const marks = [
    { at: usual, label: 'Usually' },
    { at: longest, label: '9 in 10 within' },
  ];
  return {
    name: kind,
    facts: facts.filter(Boolean).join(' · '),
    chart: (
      <Histogram description={description} bins={bins} from={0} to={bins.length * binMinutes} format={minutes} height={56} marks={marks} />
    ),
  };
}

/** Each kind's distribution of durations. */
export function HistoryScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const findings = findingsOf(sheets);
  const contents = useMemo(() => {
    if (filledRows(sheets.history) === 0 || findings.faults.some(({ table }) => table === 'history')) return undefined;
    const profiles = profilesOf(sheets, findings.project?.history);
    return { cards: profiles.map(cardOf), note: NOTE, figures: profileTable(profiles) };
  }, [sheets, findings]);
  const warnings = findings.warnings.filter(concernsHistory);
  return (
    <Gallery table="history" sheets={sheets} subject="kind" contents={contents}>
      {warnings.length > 0 && <FaultList linked tone="caution" faults={warnings} height={72} title="Worth a look" />}
    </Gallery>
  );
}
