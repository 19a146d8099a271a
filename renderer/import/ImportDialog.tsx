import { Button, Checkbox, Group, Modal, NativeSelect, Radio, Stack, Tabs, Text, TextInput } from '@mantine/core';
import { IconAlertTriangle, IconHelpCircle, IconInfoCircle } from '@tabler/icons-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { formatCount, formatList } from '../../model/format.ts';
import { type Encoding, ENCODING_NAMES, ENCODINGS } from '../../model/import/encodings.ts';
import { MAPPING_ATTACHMENT, mappingText } from '../../model/import/mapping.ts';
import type { Destination } from '../../model/import/merge.ts';
import { importOutcome, type PartOutcome } from '../../model/import/outcome.ts';
import { applyEdit, filledRows, type Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { edit } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { current, update, useApp } from '../state/store.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { Changes } from './Changes.tsx';
import { ChooseFiles, DropArea, Reading } from './DropArea.tsx';
import classes from './import.module.css';
import { onScreen, PartPreview } from './PartPreview.tsx';
import { Questions } from './Questions.tsx';
import { useSources } from './useSources.ts';

const CHANGES = 'changes';
const NO_TABLES: Sheets = {};
const ALPHABETS = ENCODING_NAMES.map((value) => ({ value, label: ENCODINGS[value] }));

/** What a sheet's tab says of it, so that nothing waits unseen behind another. */
function markOf({ questions, faults, warnings, missing, lines }: PartOutcome, showFaults: boolean): ReactElement | false {
  if (questions.length > 0) return <IconHelpCircle size={16} color="var(--caution)" role="img" aria-label="Has a question:" />;
  if ((lines.length > 0 && missing.length > 0) || (showFaults && faults.length > 0))
    return <IconAlertTriangle size={16} color="var(--fault)" role="img" aria-label="Has faults:" />;
  return warnings.length > 0 && <IconInfoCircle size={16} color="var(--caution)" role="img" aria-label="Worth a look:" />;
}

export function ImportDialog(): ReactElement {
  const open = useApp((state) => state.project?.sheets);
  const { files, sources, mapping, encoding, reading, add, choose, reread, clear } = useSources();
  const [chosenTab, setTab] = useState<string>();
  const [chosenDestination, setDestination] = useState<Destination | 'new'>();
  const [keepGone, setKeepGone] = useState(false);
  const [typedName, setName] = useState<string>();
  const [likely] = useState(() => TABLE_NAMES.find((table) => table === current().screen));
  const name = typedName ?? files.at(0)?.name.replace(/\.\w+$/, '') ?? '';
  const recognised = sources.some(({ known }) => known);
  const destination = open ? (chosenDestination ?? (recognised ? 'update' : 'add')) : 'new';
  const present = destination === 'new' ? NO_TABLES : (open ?? NO_TABLES);
  const outcome = useMemo(
    () => importOutcome(present, sources, destination === 'new' ? { destination: 'add' } : { destination, keepGone, mapping, likely }),
    [present, sources, destination, keepGone, mapping, likely],
  );

  const { parts, changes } = outcome;
  const rows = changes.reduce((sum, { added, changed, same }) => sum + added.length + changed.length + same, 0);
  const lacksColumns = parts.map(({ lines, missing }) => lines.length > 0 && missing.length > 0);
  const asking = parts.some(({ questions }) => questions.length > 0);
  const faulty = !asking && parts.some(({ faults }) => faults.length > 0);
  const touched = [
    ...new Set(parts.flatMap(({ part, lines }) => (part.table && part.join === undefined && lines.length > 0 ? [part.table] : []))),
  ];
  const replaced = TABLE_NAMES.filter((table) => touched.includes(table) && filledRows(open?.[table]) > 0).map((table) =>
    TABLES[table].label.toLowerCase(),
  );
  const unread = files.flatMap((file) => file.faults);
  const importable = rows > 0 && !asking && !reading && !outcome.tooLarge && !lacksColumns.includes(true);
  const warnings = parts.flatMap(({ part, warnings: own }) => own.map((warning) => onScreen({ ...warning, table: part.grid.title })));
  const updating = destination === 'update';

  const { submit, busy, failure } = useSubmit(async () => {
    const content = mappingText(outcome.mapping);
    if (destination === 'new') return call('importProject', { name, sheets: outcome.edits.reduce(applyEdit, NO_TABLES), mapping: content });
    edit(outcome.edits, [{ name: MAPPING_ATTACHMENT, content }]);
    const message = updating
      ? 'The project is up to date. Undo takes the changes back.'
      : `Imported ${formatCount(rows, 'row')}. Undo takes them back.`;
    update({
      screen: TABLE_NAMES.find((table) => touched.includes(table)) ?? changes[0].table,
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

  const unreadable = unread.length > 0 && (
    <FaultList faults={unread} height={66} title={`${formatCount(unread.length, 'file')} cannot be read`} />
  );
  const alphabet = files.some((file) => file.needsEncoding) && (
    <NativeSelect
      label="Letters look wrong? Alphabet"
      classNames={{ root: classes.beside }}
      data={ALPHABETS}
      value={encoding ?? ALPHABETS[0].value}
      onChange={(event) =>
        reread(
          event.target.value as Encoding,
          parts.map(({ part }) => part),
        )
      }
    />
  );

  if (parts.length === 0) {
    return (
      <Modal opened onClose={closeDialog} title="Import from Excel or CSV" size="lg">
        <Stack gap="sm">
          <DropArea reading={reading !== undefined} onFiles={add} />
          {reading && <Reading {...reading} />}
          {unreadable}
          {alphabet}
        </Stack>
      </Modal>
    );
  }
  // Until she picks a tab, it follows what needs her: a question, a fault, and then what an update changes.
  const needy = [
    parts.findIndex(({ questions }) => questions.length > 0),
    parts.findIndex(({ faults }, index) => lacksColumns[index] || faults.length > 0),
  ].find((index) => index >= 0);
  const tab = (chosenTab === CHANGES && !updating ? undefined : chosenTab) ?? String(needy ?? (updating ? CHANGES : 0));
  const at = Number(tab);
  return (
    <Modal opened onClose={closeDialog} closeOnClickOutside={false} title="Import from Excel or CSV" size={1400} yOffset={20} xOffset={28}>
      <form className={classes.form} onSubmit={submit}>
        <Tabs variant="outline" className={classes.tabs} value={tab} onChange={(value) => setTab(value ?? undefined)}>
          <Group gap="xs" wrap="nowrap" align="flex-start">
            <Tabs.List flex={1} aria-label="Files and sheets">
              {updating && <Tabs.Tab value={CHANGES}>What changes</Tabs.Tab>}
              {parts.map(({ part: { grid, table }, lines }, index) => (
                <Tabs.Tab key={index} value={String(index)} leftSection={markOf(parts[index], faulty)}>
                  {grid.title}{' '}
                  <Text span size="xs" c="dimmed">
                    {table ? formatCount(lines.length, 'row') : 'not imported'}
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
                <Changes changes={changes} keepGone={keepGone} />
                {warnings.length > 0 && <FaultList tone="caution" faults={warnings} height={66} title="Worth a look" />}
              </>
            ) : (
              <PartPreview
                key={at}
                outcome={parts[at]}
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
        {outcome.tooLarge && <FaultList faults={[outcome.tooLarge]} title="This is too much for one project" />}
        {reading && <Reading {...reading} />}
        <Questions
          parts={parts}
          onAnswer={(places, key, value) => {
            setTab(undefined);
            choose(places, (old) => ({ ...old, [key]: value }));
          }}
        />
        {!faulty && !asking && !lacksColumns.includes(true) && outcome.elsewhere.length > 0 && (
          <FaultList tone="caution" faults={outcome.elsewhere} height={44} title="This will need mending afterwards" />
        )}
        <Group gap="sm">
          {open && (
            <Radio.Group aria-label="Where the rows go" value={destination} onChange={(value) => setDestination(value)}>
              <Group gap="md" wrap="nowrap">
                {(recognised || updating || replaced.length > 0) && <Radio value="update" label="Update this project" />}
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
            {(outcome.repeatsNames || sources.some(({ choices }) => choices.names === 'number')) && (
              <Checkbox
                label="Number repeated names"
                checked={sources.some(({ choices }) => choices.names === 'number')}
                onChange={({ target: { checked } }) => choose([...sources.keys()], (old) => ({ ...old, names: checked ? 'number' : '' }))}
              />
            )}
            {changes.some(({ gone }) => gone.length > 0) && (
              <Checkbox label="Keep the rows that have gone" checked={keepGone} onChange={(event) => setKeepGone(event.target.checked)} />
            )}
            <Button type="submit" loading={busy} disabled={!importable} variant={faulty ? 'default' : 'filled'}>
              {faulty ? 'Import everything and mend it here' : updating ? 'Update' : `Import ${formatCount(rows, 'row')}`}
            </Button>
          </Group>
        </Group>
      </form>
    </Modal>
  );
}
