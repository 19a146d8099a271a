import { Autocomplete } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { knownNames } from '../../model/editing/references.ts';
import type { Sheets } from '../../model/sheets.ts';

const MOST_OFFERED = 50;

interface Props {
  readonly sheets: Sheets;
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function JobField({ sheets, label, value, onChange }: Props): ReactElement {
  const names = useMemo(() => knownNames(sheets, 'job'), [sheets]);
  return (
    <Autocomplete flex={1} aria-label={label} placeholder={label} data={names} limit={MOST_OFFERED} value={value} onChange={onChange} />
  );
}
