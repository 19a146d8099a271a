import { Button } from '@mantine/core';
import { IconTable } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import { filledRows, type Sheets } from '../../model/sheets.ts';
import { EmptyState } from '../shell/EmptyState.tsx';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { update } from '../state/store.ts';
import { FaultList } from '../tables/FaultList.tsx';

const lacking = (sheets: Sheets): ('shifts' | 'jobs')[] => (['shifts', 'jobs'] as const).filter((table) => filledRows(sheets[table]) === 0);

export function isReady(sheets: Sheets): boolean {
  return findingsOf(sheets).faults.length === 0 && lacking(sheets).length === 0;
}

/** What keeps a question from being asked, if anything. */
export function Readiness({ sheets }: { sheets: Sheets }): ReactElement | null {
  const { faults } = findingsOf(sheets);
  if (faults.length > 0)
    return <FaultList linked faults={faults} title={`${formatCount(faults.length, 'thing')} to mend before planning`} />;
  const needed = lacking(sheets);
  if (needed.length === 0) return null;
  return (
    <EmptyState
      icon={<IconTable size={36} stroke={1.4} />}
      lacking
      title={`First, enter your ${needed.join(' and ')}`}
      text="Shifts say who works when. Jobs say what is to be done and how long it takes. Type them in, or paste them from Excel."
    >
      {needed.map((table) => (
        <Button key={table} variant="default" onClick={() => update({ screen: table })}>
          Enter {reword(table)}
        </Button>
      ))}
    </EmptyState>
  );
}
