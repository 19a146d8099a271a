import type { ReactElement } from 'react';
import type { Sheets } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { LinksScreen } from '../links/LinksScreen.tsx';
import { LogsScreen } from '../logs/LogsScreen.tsx';
import { GridScreen } from './GridScreen.tsx';
import { StoriesScreen } from './stories/StoriesScreen.tsx';

export function TableScreen({ table, sheets }: { table: TableName; sheets: Sheets }): ReactElement {
  if (table === 'history') return <HistoryScreen sheets={sheets} />;
  if (table === 'logs') return <LogsScreen sheets={sheets} />;
  if (table === 'links') return <LinksScreen sheets={sheets} />;
  return table === 'scenarios' ? <StoriesScreen sheets={sheets} /> : <GridScreen table={table} sheets={sheets} />;
}
