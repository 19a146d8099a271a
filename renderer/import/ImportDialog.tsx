import { Badge, Button, FileButton, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { ImportPreview, Upload } from '../../main/api/contract.ts';
import { formatCount } from '../../model/format.ts';
import { TABLES } from '../../model/tables.ts';
import { Note } from '../shell/Note.tsx';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { showFailure } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { uploadOf } from './uploads.ts';

export function ImportDialog(): ReactElement {
  const [chosen, setChosen] = useState<{ files: Upload[]; preview: ImportPreview }>();
  const [reading, setReading] = useState(false);
  const [name, setName] = useState('Imported plan');
  const { submit, busy, failure } = useSubmit(() => call('importProject', { name, files: chosen?.files ?? [] }));

  async function read(picked: File[]): Promise<void> {
    const files = await Promise.all(picked.map(uploadOf));
    setChosen({ files, preview: await call('previewImport', { files }) });
    if (files.length === 1 && /\.xlsx$/i.test(files[0].name)) setName(files[0].name.slice(0, -'.xlsx'.length));
  }

  function choose(picked: File[]): void {
    if (picked.length === 0) return;
    setReading(true);
    void read(picked).catch(showFailure).finally(() => setReading(false));
  }

  const { tables = [], faults = [], notices = [] } = chosen?.preview ?? {};
  return (
    <Modal opened onClose={closeDialog} title="Import tables as a new project" size="xl">
      <Stack component="form" onSubmit={submit}>
        <Text size="sm">Choose one workbook with a sheet per table, or a CSV file per table. You need at least <b>shifts</b> (worker, start, end) and <b>jobs</b> (name, duration).</Text>
        <Group>
          <FileButton multiple accept=".csv,.tsv,.txt,.xlsx" onChange={choose}>
            {(props) => <Button {...props} variant={chosen ? 'default' : 'filled'} loading={reading}>{chosen ? 'Choose other files…' : 'Choose files…'}</Button>}
          </FileButton>
        </Group>
        {tables.length > 0 && <Group gap={6}>{tables.map(({ table, rows }) => <Badge key={table} variant="default" size="lg" tt="none" fw={500}>{TABLES[table].label}: {formatCount(rows, 'row')}</Badge>)}</Group>}
        {notices.map((notice) => <Note key={notice} tone="caution">{notice}</Note>)}
        {faults.length > 0 && <FaultList faults={faults} title={`${formatCount(faults.length, 'fault')}. Nothing has been imported yet.`} />}
        {tables.length > 0 && (
          <Group align="flex-end">
            <TextInput flex={1} label="Project name" value={name} error={failure} onChange={(event) => setName(event.target.value)} />
            <Button type="submit" loading={busy} variant={faults.length > 0 ? 'default' : 'filled'}>{faults.length > 0 ? 'Import everything and mend it here' : 'Import'}</Button>
          </Group>
        )}
      </Stack>
    </Modal>
  );
}
