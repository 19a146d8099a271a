import { Button, Checkbox, Group, Modal, NativeSelect, Radio, Stack, Tabs, Text, TextInput } from '@mantine/core';
import { IconAlertTriangle, IconHelpCircle, IconInfoCircle } from '@tabler/icons-react';
import { type ReactElement, useEffect, useState } from 'react';
import { formatCount, formatList } from '../../model/format.ts';
import { type Encoding, ENCODING_NAMES, ENCODINGS } from '../../model/import/encodings.ts';
import type { SheetPreview } from '../../model/import/preview.ts';
import { inHerWords } from '../../model/nouns.ts';
import { filledRows } from '../../model/sheets.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';
import { startingSheets, TEAM_KINDS, TEAMS } from '../../model/teams.ts';
import { Note } from '../shell/Note.tsx';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { settingsOf } from '../state/findings.ts';
import { current, update, useApp } from '../state/store.ts';
import { Changes } from './Changes.tsx';
import { ChooseFiles, DropArea, Working } from './DropArea.tsx';
import { Findings } from './Findings.tsx';
import classes from './import.module.css';
import { PartPreview } from './PartPreview.tsx';
import { Questions } from './Questions.tsx';
import { useImport } from './useImport.ts';
import { ImportNouns } from './words.ts';

const CHANGES = 'changes';
const TITLE = 'Import from Excel or CSV';
const TEAM_CHOICES = [{ value: '', label: 'Any kind' }, ...TEAM_KINDS.map((value) => ({ value, label: TEAMS[value].label }))];
const ALPHABETS = ENCODING_NAMES.map((value) => ({ value, label: ENCODINGS[value] }));

/** What a sheet's tab says of it, so that nothing waits unseen behind another. */
function markOf({ questions, faults, warnings, missing, rowsRead }: SheetPreview, showFaults: boolean): ReactElement | false {
  if (questions.length > 0) return <IconHelpCircle size={16} color="var(--caution)" role="img" aria-label="Has a question:" />;
  if ((rowsRead > 0 && missing.length > 0) || (showFaults && faults.count > 0))
    return <IconAlertTriangle size={16} color="var(--fault)" role="img" aria-label="Has faults:" />;
  return warnings.count > 0 && <IconInfoCircle size={16} color="var(--caution)" role="img" aria-label="Worth a look:" />;
}

export function ImportDialog(): ReactElement {
  const open = useApp((state) => state.project?.sheets);
  const { request, view, refusals, reading, behind, add, set, choose, clear, finish } = useImport();
  const [chosenTab, setTab] = useState<string>();
  const [typedName, setName] = useState<string>();
  const { sheets: parts = [], changes = [], rows = 0 } = view ?? {};
  const name = typedName ?? parts.at(0)?.file.replace(/\.\w+$/, '') ?? '';
  const destination = open ? (request.destination ?? view?.destination ?? 'add') : 'new';
  const { nouns } = settingsOf(open && destination !== 'new' ? open : startingSheets(request.team));

  const lacksColumns = parts.map(({ rowsRead, missing }) => rowsRead > 0 && missing.length > 0);
  const asking = parts.some(({ questions }) => questions.length > 0);
  const faulty = !asking && parts.some(({ faults }) => faults.count > 0);
  const touched = parts.flatMap(({ table, join, rowsRead }) => (table && join === undefined && rowsRead > 0 ? [table] : []));
  const replaced = TABLE_NAMES.filter((table) => touched.includes(table) && filledRows(open?.[table]) > 0).map((table) =>
    inHerWords(TABLES[table].label.toLowerCase(), nouns),
  );
  const working = reading ?? (behind ? 'Working out what the rows hold…' : undefined);
  const importable = rows > 0 && !asking && working === undefined && !view?.tooLarge && !lacksColumns.includes(true);
  const warnings = parts.flatMap(({ title, warnings: own }) => own.first.map((warning) => ({ ...warning, table: title })));
  const numbers = parts.some(({ choices }) => choices.names === 'number');
  const updating = destination === 'update';

  const { submit, busy, failure } = useSubmit(async () => {
    await finish(name);
    if (destination === 'new') return;
    const message = updating
      ? 'The project is up to date. Undo takes the changes back.'
      : `Imported ${formatCount(rows, 'row')}. Undo takes them back.`;
    const table = TABLE_NAMES.find((one) => touched.includes(one)) ?? changes[0].table;
    const { screen } = current();
    update({
      // She brings a log to see what follows from it, and not to read it.
      screen: table === 'actuals' && (screen === 'today' || screen === 'review') ? screen : table,
      target: undefined,
      toast: { message, failed: false },
    });
  });

  // An earlier message would lie over the Import button.
  useEffect(() => update({ toast: undefined }), []);

  function startAgain(): void {
    clear();
    setTab(undefined);
  }

  const unreadable = (
    <Findings found={{ first: refusals, count: refusals.length }} title={`${formatCount(refusals.length, 'file')} cannot be read`} />
  );
  const alphabet = view?.needsEncoding && (
    <NativeSelect
      label="Letters look wrong? Alphabet"
      classNames={{ root: classes.beside }}
      data={ALPHABETS}
      value={request.encoding ?? ALPHABETS[0].value}
      onChange={(event) => set({ encoding: event.target.value as Encoding })}
    />
  );

  if (!view || parts.length === 0) {
    return (
      <ImportNouns value={nouns}>
        <Modal opened onClose={closeDialog} title={TITLE} size="lg">
          <Stack gap="sm">
            <DropArea reading={working !== undefined} onFiles={add} />
            {working !== undefined && <Working>{working}</Working>}
            {unreadable}
            {alphabet}
          </Stack>
        </Modal>
      </ImportNouns>
    );
  }
  // Until she picks a tab, it follows what needs her: a question, a fault, and then what an update changes.
  const needy = [
    parts.findIndex(({ questions }) => questions.length > 0),
    parts.findIndex(({ faults }, index) => lacksColumns[index] || faults.count > 0),
  ].find((index) => index >= 0);
  const tab = (chosenTab === CHANGES && !updating ? undefined : chosenTab) ?? String(needy ?? (updating ? CHANGES : 0));
  const at = Number(tab);
  return (
    <ImportNouns value={nouns}>
      <Modal opened onClose={closeDialog} closeOnClickOutside={false} title={TITLE} size={1400} yOffset={20} xOffset={28}>
        <form className={classes.form} aria-busy={behind} onSubmit={submit}>
          <Tabs variant="outline" className={classes.tabs} value={tab} onChange={(value) => setTab(value ?? undefined)}>
            <Group gap="xs" wrap="nowrap" align="flex-start">
              <Tabs.List flex={1} aria-label="Files and sheets">
                {updating && <Tabs.Tab value={CHANGES}>What changes</Tabs.Tab>}
                {parts.map(({ title, table, rowsRead }, index) => (
                  <Tabs.Tab key={index} value={String(index)} leftSection={markOf(parts[index], faulty)}>
                    {title}{' '}
                    <Text span size="xs" c="dimmed">
                      {table ? formatCount(rowsRead, 'row') : 'not imported'}
                    </Text>
                  </Tabs.Tab>
                ))}
              </Tabs.List>
              <ChooseFiles reading={reading !== undefined} onFiles={add} variant="default" size="xs">
                Add files…
              </ChooseFiles>
              <Button variant="default" size="xs" onClick={startAgain}>
                Start again
              </Button>
            </Group>
            <Tabs.Panel value={tab} className={classes.part}>
              {tab === CHANGES ? (
                <>
                  <Changes changes={changes} />
                  <Findings tone="caution" found={{ first: warnings, count: warnings.length }} title="Worth a look" />
                </>
              ) : (
                <PartPreview
                  key={at}
                  part={parts[at]}
                  onChoose={(change) => {
                    setTab(tab);
                    choose([at], change);
                  }}
                >
                  {alphabet}
                </PartPreview>
              )}
            </Tabs.Panel>
          </Tabs>
          {unreadable}
          {view.tooLarge && <Findings found={{ first: [view.tooLarge], count: 1 }} title="This is too much for one project" />}
          {failure !== undefined && destination !== 'new' && <Note tone="fault">Nothing was imported. {failure}</Note>}
          {working !== undefined && <Working>{working}</Working>}
          <Questions
            parts={parts}
            onAnswer={(places, key, value) => {
              setTab(undefined);
              choose(places, (old) => ({ ...old, [key]: value }));
            }}
          />
          {!faulty && !asking && !lacksColumns.includes(true) && (
            <Findings tone="caution" found={view.elsewhere} height={44} title="This will need mending afterwards" />
          )}
          <Group gap="sm">
            {open && (
              <Radio.Group aria-label="Where the rows go" value={destination} onChange={(value) => set({ destination: value })}>
                <Group gap="md" wrap="nowrap">
                  {(view.recognised || updating || replaced.length > 0) && <Radio value="update" label="Update this project" />}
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
            {destination === 'new' && (
              <NativeSelect
                label="Kind of team"
                title="It sets your words, your columns and some costs to start from."
                classNames={{ root: classes.beside }}
                data={TEAM_CHOICES}
                value={request.team ?? ''}
                onChange={({ target }) => set({ team: TEAM_KINDS.find((kind) => kind === target.value) })}
              />
            )}
            <Group gap="md" ml="auto" wrap="nowrap" flex="none">
              {(view.repeatsNames || numbers) && (
                <Checkbox
                  label="Number repeated names"
                  checked={numbers}
                  onChange={({ target: { checked } }) => choose([...parts.keys()], (old) => ({ ...old, names: checked ? 'number' : '' }))}
                />
              )}
              {view.someGone && (
                <Checkbox
                  label="Keep the rows that have gone"
                  checked={request.keepGone ?? false}
                  onChange={(event) => set({ keepGone: event.target.checked })}
                />
              )}
              <Button type="submit" loading={busy} disabled={!importable} variant={faulty ? 'default' : 'filled'}>
                {faulty ? 'Import everything and mend it here' : updating ? 'Update' : `Import ${formatCount(rows, 'row')}`}
              </Button>
            </Group>
          </Group>
        </form>
      </Modal>
    </ImportNouns>
  );
}
