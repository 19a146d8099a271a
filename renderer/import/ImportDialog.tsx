import { Button, Checkbox, Group, Modal, NativeSelect, Radio, Stack, Tabs, Text, TextInput } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { formatCount, formatList } from '../../model/format.ts';
import { type Encoding, ENCODING_NAMES, ENCODINGS } from '../../model/import/encodings.ts';
import { missingColumns } from '../../model/import/grid.ts';
import { type ImportChoices, importOutcome } from '../../model/import/outcome.ts';
import { applyEdit, filledRows, type Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { edit } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { update, useApp } from '../state/store.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { SpellingQuestion } from '../tables/SpellingQuestion.tsx';
import { ChooseFiles, DropArea } from './DropArea.tsx';
import classes from './import.module.css';
import { PartPreview } from './PartPreview.tsx';
import { useParts } from './useParts.ts';

type Destination = 'add' | 'replace' | 'new';

const NO_TABLES: Sheets = {};
const ALPHABETS = ENCODING_NAMES.map((value) => ({ value, label: ENCODINGS[value] }));

export function ImportDialog(): ReactElement {
  const open = useApp((state) => state.project?.sheets);
  const { files, parts, encoding, reading, add, change, reread, clear } = useParts();
  const [shown, setShown] = useState(0);
  const [destination, setDestination] = useState<Destination>(open ? 'add' : 'new');
  const [answers, setAnswers] = useState<Omit<ImportChoices, 'replace'>>({ numberNames: false });
  const [typedName, setName] = useState<string>();
  const name = typedName ?? (files.length === 1 ? files[0].name.replace(/\.\w+$/, '') : 'Imported plan');
  const present = destination === 'new' ? NO_TABLES : (open ?? NO_TABLES);
  const outcome = useMemo(
    () => importOutcome(present, parts, { ...answers, replace: destination === 'replace' }),
    [present, parts, answers, destination],
  );

  const rows = outcome.parts.reduce((sum, { sheet }) => sum + (sheet?.rows.length ?? 0), 0);
  const lacksColumns = parts.map(
    ({ table, layout }, at) =>
      table !== undefined && filledRows(outcome.parts[at].sheet) > 0 && missingColumns(TABLES[table], layout).length > 0,
  );
  const faulty = outcome.parts.some(({ faults }) => faults.length > 0);
  const touched = [...new Set(outcome.edits.map(({ table }) => table))];
  const replaced = touched.filter((table) => filledRows(open?.[table]) > 0).map((table) => TABLES[table].label.toLowerCase());
  const unread = files.flatMap((file) => file.faults);
  const doubt = outcome.doubts.at(0);
  const importable = rows > 0 && !doubt && !outcome.tooLarge && !lacksColumns.includes(true);

  const { submit, busy, failure } = useSubmit(async () => {
    if (destination === 'new') return call('importProject', { name, sheets: outcome.edits.reduce(applyEdit, NO_TABLES) });
    edit(outcome.edits);
    update({
      screen: touched[0],
      target: undefined,
      toast: { message: `Imported ${formatCount(rows, 'row')}. Undo takes them back.`, failed: false },
    });
  });

  // An earlier message would lie over the Import button.
  useEffect(() => update({ toast: undefined }), []);

  function startAgain(): void {
    clear();
    setShown(0);
    setAnswers({ numberNames: false });
  }

  const unreadable = unread.length > 0 && (
    <FaultList faults={unread} height={66} title={`${formatCount(unread.length, 'file')} cannot be read`} />
  );
  const alphabet = files.some((file) => file.needsEncoding) && (
    <NativeSelect
      label="Letters look wrong? Alphabet"
      classNames={{ root: classes.beside }}
      data={ALPHABETS}
      value={encoding ?? ALPHABETS[0].value}
      onChange={(event) => reread(event.target.value as Encoding)}
    />
  );

  if (parts.length === 0) {
    return (
      <Modal opened onClose={closeDialog} title="Import from Excel or CSV" size="lg">
        <Stack gap="sm">
          <DropArea reading={reading} onFiles={add} />
          {unreadable}
          {alphabet}
        </Stack>
      </Modal>
    );
  }
  const at = Math.min(shown, parts.length - 1);
  return (
    <Modal opened onClose={closeDialog} closeOnClickOutside={false} title="Import from Excel or CSV" size={1400} yOffset={20} xOffset={28}>
      <form className={classes.form} onSubmit={submit}>
        <Tabs variant="outline" className={classes.tabs} value={String(at)} onChange={(value) => setShown(Number(value))}>
          <Group gap="xs" wrap="nowrap" align="flex-start">
            <Tabs.List flex={1} aria-label="Files and sheets">
              {parts.map(({ grid, table }, index) => (
                <Tabs.Tab
                  key={index}
                  value={String(index)}
                  leftSection={
                    (lacksColumns[index] || outcome.parts[index].faults.length > 0) && (
                      <IconAlertTriangle size={16} color="var(--fault)" role="img" aria-label="Has faults:" />
                    )
                  }
                >
                  {grid.title}{' '}
                  <Text span size="xs" c="dimmed">
                    {table ? formatCount(outcome.parts[index].sheet?.rows.length ?? 0, 'row') : 'not imported'}
                  </Text>
                </Tabs.Tab>
              ))}
            </Tabs.List>
            <ChooseFiles reading={reading} onFiles={add} variant="default" size="xs">
              Add files…
            </ChooseFiles>
            <Button variant="default" size="xs" onClick={startAgain}>
              Start again
            </Button>
          </Group>
          <Tabs.Panel value={String(at)} className={classes.part}>
            <PartPreview key={at} part={parts[at]} outcome={outcome.parts[at]} onChange={(part) => change(at, part)}>
              {alphabet}
            </PartPreview>
          </Tabs.Panel>
        </Tabs>
        {unreadable}
        {outcome.tooLarge && <FaultList faults={[outcome.tooLarge]} title="This is too much for one project" />}
        {doubt && (
          <SpellingQuestion
            doubt={doubt}
            onAnswer={(value) => setAnswers({ ...answers, [doubt.settledBy === 'date_order' ? 'dateOrder' : 'decimalMark']: value })}
          />
        )}
        {!faulty && !doubt && !lacksColumns.includes(true) && outcome.elsewhere.length > 0 && (
          <FaultList tone="caution" faults={outcome.elsewhere} height={44} title="This will need mending afterwards" />
        )}
        <Group gap="sm">
          {open && (
            <Radio.Group aria-label="Where the rows go" value={destination} onChange={(value) => setDestination(value)}>
              <Group gap="md" wrap="nowrap">
                <Radio value="add" label="Add to this project" />
                {(replaced.length > 0 || destination === 'replace') && (
                  <Radio value="replace" label={`Replace its ${formatList(replaced, 'and', 3) || 'rows'}`} />
                )}
                <Radio value="new" label="Make a new project" />
              </Group>
            </Radio.Group>
          )}
          {destination === 'new' && (
            <TextInput
              label="Project name"
              classNames={{ root: classes.beside }}
              value={name}
              error={failure}
              onChange={(event) => setName(event.target.value)}
            />
          )}
          <Group gap="md" ml="auto" wrap="nowrap" flex="none">
            {outcome.repeatsNames && (
              <Checkbox
                label="Number repeated names"
                checked={answers.numberNames}
                onChange={(event) => setAnswers({ ...answers, numberNames: event.target.checked })}
              />
            )}
            <Button type="submit" loading={busy} disabled={!importable} variant={faulty ? 'default' : 'filled'}>
              {faulty ? 'Import everything and mend it here' : `Import ${formatCount(rows, 'row')}`}
            </Button>
          </Group>
        </Group>
      </form>
    </Modal>
  );
}
