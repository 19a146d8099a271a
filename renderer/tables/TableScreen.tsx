import type { ReactElement } from 'react';
import type { Sheets } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { GridScreen } from './GridScreen.tsx';
import { StoriesScreen } from './stories/StoriesScreen.tsx';

export function TableScreen({ table, sheets }: { table: TableName; sheets: Sheets }): ReactElement {
  return table === 'scenarios' ? <StoriesScreen sheets={sheets} /> : <GridScreen table={table} sheets={sheets} />;
}
