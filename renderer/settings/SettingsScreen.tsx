import { Button, SimpleGrid, Stack, Title } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { SETTING_NAMES, SETTINGS } from '../../model/settings.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { findingsOf } from '../state/findings.ts';
import { GridScreen } from '../tables/GridScreen.tsx';
import { Caution, CAUTION_SETTINGS } from './Caution.tsx';
import { SettingField } from './SettingField.tsx';

const GROUPS = [
  ...Map.groupBy(
    SETTING_NAMES.filter((name) => !CAUTION_SETTINGS.includes(name)),
    (name) => SETTINGS[name].group,
  ),
];

export function SettingsScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const [gridWanted, setGridWanted] = useState(false);
  // A misspelt name has no field, so only the grid can mend it.
  const misnamed = findingsOf(sheets).faults.some((fault) => fault.table === 'settings' && fault.column !== 'value');
  const asGrid = gridWanted || misnamed;
  const toggle = (
    <Button variant="default" disabled={misnamed} onClick={() => setGridWanted(!gridWanted)}>
      {asGrid ? 'Show as a form' : 'Show as a table'}
    </Button>
  );
  if (asGrid)
    return (
      <GridScreen table="settings" sheets={sheets}>
        {toggle}
      </GridScreen>
    );
  return (
    <>
      <ScreenHeading title={TABLES.settings.label} help={TABLES.settings.help}>
        {toggle}
      </ScreenHeading>
      <Caution sheets={sheets} />
      <SimpleGrid cols={{ base: 1, md: 2, lg: 3 }} spacing="sm">
        {GROUPS.map(([group, names]) => (
          <Stack key={group} component="section" className="panel" p="md" gap="sm">
            <Title order={2}>{group}</Title>
            {names.map((name) => (
              <SettingField key={name} sheets={sheets} name={name} />
            ))}
          </Stack>
        ))}
      </SimpleGrid>
    </>
  );
}
