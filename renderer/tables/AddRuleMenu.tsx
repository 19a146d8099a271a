import { Button, Menu, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { completeSheet, isNote, type Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { useWords } from '../state/nouns.ts';
import { update } from '../state/store.ts';
import { rulesOf, showRule, useHiddenRules } from './shown-rules.ts';

/** Offers the rules whose columns the grid does not show yet. */
export function AddRuleMenu({ table, sheets }: { table: TableName; sheets: Sheets }): ReactElement | null {
  const sheet = sheets[table] ?? completeSheet(table);
  const { columns }: TableDeclaration = TABLES[table];
  const words = useWords();
  const hidden = useHiddenRules(table, sheet).split('\n');
  const offered = [...rulesOf(table)].filter(([rule, [first]]) => hidden.includes(rule) && !isNote(table, sheet, first));
  if (offered.length === 0) return null;

  function add(rule: string, column: string): void {
    showRule(table, rule);
    // The new column may be out of sight, so the cursor goes there.
    update({ target: { table, index: 0, column, problem: '', remedy: '' } });
  }

  return (
    <Menu position="bottom-end" width={380} returnFocus={false} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" leftSection={<IconPlus size={16} />}>
          Add a rule
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="80vh" style={{ overflowY: 'auto' }}>
        {offered.map(([rule, [first]]) => (
          <Menu.Item key={rule} py={5} onClick={() => add(rule, first)}>
            <Text size="sm" fw={600}>
              {words(rule)}
            </Text>
            <Text size="xs" c="dimmed">
              {words(columns[first].help.replace(/ Empty: .*/, ''))}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
