import { Button, Menu } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ExportFormat } from '../../model/export-formats.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import { exportAnswer } from '../state/exports.ts';

const PLAN_EXPORTS: readonly [ExportFormat, string][] = [['csv', 'CSV file'], ['xlsx', 'Excel workbook'], ['ics', 'Calendar file']];
const SENSOR_EXPORTS: readonly [ExportFormat, string][] = [['readings', 'Sensor list, to fill in (CSV)'], ['xlsx', 'Sensors and prepared plans (Excel)']];

export function ExportMenu({ stored, label = 'Export' }: { stored: StoredAnswer | undefined; label?: string }): ReactElement {
  return (
    <Menu position="bottom-end">
      <Menu.Target><Button variant="default" leftSection={<IconDownload size={16} />} disabled={!stored?.answer.plans.length}>{label}</Button></Menu.Target>
      <Menu.Dropdown>
        {stored && (stored.answer.sensing ? SENSOR_EXPORTS : PLAN_EXPORTS).map(([format, name]) => <Menu.Item key={format} onClick={() => exportAnswer(stored.id, format)}>{name}</Menu.Item>)}
      </Menu.Dropdown>
    </Menu>
  );
}
