import { Button, SimpleGrid, Stack, Title } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { SETTING_GROUPS, SETTING_NAMES, SETTINGS } from '../../model/settings.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { findingsOf } from '../state/findings.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { SheetGrid } from '../tables/SheetGrid.tsx';
import { SettingField } from './SettingField.tsx';

export function SettingsScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const [gridWanted, setGridWanted] = useState(false);
  const faults = findingsOf(sheets).faults.filter((fault) => fault.table === 'settings');
  // A misspelt name has no field, so only the grid can mend it.
  const misnamed = faults.some((fault) => fault.column !== 'value');
  const asGrid = gridWanted || misnamed;
  return (
    <>
      <ScreenHeading title={TABLES.settings.label} help={TABLES.settings.help}>
        <Button variant="default" disabled={misnamed} onClick={() => setGridWanted(!gridWanted)}>{asGrid ? 'Show as a form' : 'Show as a table'}</Button>
      </ScreenHeading>
      {asGrid && <SheetGrid table="settings" sheet={sheets.settings ?? completeSheet('settings')} faults={faults} />}
      {asGrid && faults.length > 0 && <FaultList linked faults={faults} height={96} title="To mend before planning" />}
      {!asGrid && (
        <SimpleGrid cols={{ base: 1, md: 2, lg: 3 }} spacing="sm">
          {SETTING_GROUPS.map((group) => (
            <Stack key={group} component="section" className="panel" p="md" gap="sm">
              <Title order={2}>{group}</Title>
              {SETTING_NAMES.filter((name) => SETTINGS[name].group === group).map((name) => <SettingField key={name} sheets={sheets} name={name} />)}
            </Stack>
          ))}
        </SimpleGrid>
      )}
    </>
  );
}
