import { ActionIcon, Button, CloseButton, Menu, Text, TextInput } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconArrowDown, IconArrowsSort, IconArrowUp, IconFileImport, IconRepeat, IconSearch } from '@tabler/icons-react';
import { type ReactElement, type ReactNode, useDeferredValue, useRef, useState } from 'react';
import type { Sorting } from '../../model/editing/order.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { COMMANDS } from '../state/commands.ts';
import { useWords } from '../state/nouns.ts';
import { useApp } from '../state/store.ts';
import { AddRuleMenu } from './AddRuleMenu.tsx';
import { useShownColumns } from './columns.tsx';
import { RepeatDialog } from './RepeatDialog.tsx';
import { SheetGrid } from './SheetGrid.tsx';
import { TableFindings } from './TableFindings.tsx';

const FIRST_STEPS: Readonly<Partial<Record<TableName, string>>> = {
  shifts: 'Type a working day like the grey example; Repeat then fills the week.',
  jobs: 'Type a row for each job, like the grey example. A name and a duration are enough.',
};

function SortMenu({
  table,
  sheets,
  sorting,
  onSort,
}: {
  table: TableName;
  sheets: Sheets;
  sorting?: Sorting;
  onSort: (sorting?: Sorting) => void;
}): ReactElement {
  const shown = useShownColumns(table, sheets[table] ?? completeSheet(table));
  const Arrow = sorting?.descending ? IconArrowDown : IconArrowUp;
  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="default" size={36} aria-label="Sort" title="Sort">
          {sorting ? <Arrow size={16} /> : <IconArrowsSort size={16} />}
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown mah="80vh" style={{ overflowY: 'auto' }}>
        <Menu.Item py={4} disabled={!sorting} onClick={() => onSort(undefined)}>
          As entered
        </Menu.Item>
        <Menu.Divider />
        {shown.map(({ at, name, declared }) => (
          <Menu.Item
            key={at}
            py={4}
            rightSection={sorting?.column === name && <Arrow size={14} />}
            onClick={() => onSort({ column: name, descending: sorting?.column === name && !sorting.descending })}
          >
            {declared.label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** A table as a grid, with its tools. `children` are further buttons. */
export function GridScreen({ table, sheets, children }: { table: TableName; sheets: Sheets; children?: ReactNode }): ReactElement {
  const words = useWords();
  const target = useApp((state) => state.target);
  const [typed, setTyped] = useState({ text: '', target });
  const [sorting, setSorting] = useState<Sorting>();
  const [repeating, setRepeating] = useState<readonly string[]>();
  const selected = useRef<readonly string[]>([]);
  const searchField = useRef<HTMLInputElement>(null);
  const deferred = useDeferredValue(typed);
  // Going to a fault ends the search, which might hide its row.
  const searchIn = (state: typeof typed): string => (state.target === target ? state.text : '');
  const empty = !sheets[table]?.rows.length;
  useHotkeys([['mod+F', () => searchField.current?.select()]], undefined, true);
  return (
    <>
      <ScreenHeading help={TABLES[table].help}>
        {(!empty || searchIn(typed) !== '') && (
          <>
            <TextInput
              ref={searchField}
              role="searchbox"
              w={170}
              aria-label="Search"
              placeholder="Search"
              leftSection={<IconSearch size={16} />}
              value={searchIn(typed)}
              onChange={(event) => setTyped({ text: event.target.value, target })}
              rightSection={
                searchIn(typed) !== '' && (
                  <CloseButton size="sm" aria-label="Clear the search" onClick={() => setTyped({ text: '', target })} />
                )
              }
            />
            <SortMenu table={table} sheets={sheets} sorting={sorting} onSort={setSorting} />
          </>
        )}
        {table === 'shifts' && (
          <Button variant="default" leftSection={<IconRepeat size={16} />} disabled={empty} onClick={() => setRepeating(selected.current)}>
            Repeat…
          </Button>
        )}
        <AddRuleMenu table={table} sheets={sheets} />
        {children ?? (
          <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={COMMANDS.import}>
            Import…
          </Button>
        )}
      </ScreenHeading>
      <SheetGrid
        table={table}
        sheets={sheets}
        search={searchIn(deferred)}
        sorting={sorting}
        onSort={setSorting}
        onSelect={(rows) => (selected.current = rows)}
      />
      {empty && (
        <Text size="sm" bg="var(--accent-soft)" px="sm" py={8} bdrs="md">
          <b>Nothing here yet.</b> {words(FIRST_STEPS[table] ?? 'This table is optional. To use it, type a row like the grey example.')} You
          can also paste from Excel, or drop a file here.
        </Text>
      )}
      <TableFindings table={table} sheets={sheets} />
      {repeating && <RepeatDialog sheets={sheets} selected={repeating} onClose={() => setRepeating(undefined)} />}
    </>
  );
}
