// Writes the column reference from the declarations: `node scripts/tables-doc.ts > docs/tables.md`. A test keeps the two in step.
import { type SettingDeclaration, SETTINGS } from '../model/settings.ts';
import { PLAN_TABLE, READINGS_TABLE, TABLES } from '../model/tables.ts';
import type { TableDeclaration } from '../model/table-declaration.ts';

function section(name: string, { help, columns, required }: TableDeclaration): string {
  const rows = Object.entries(columns).map(
    ([column, declared]) => `| ${declared.required ? `**${column}**` : column} | ${declared.label} | ${declared.kind} | ${declared.help} |`,
  );
  return [
    `## ${name}${required ? ' (needed)' : ''}`,
    '',
    help,
    '',
    '| Column | On screen | Kind | Meaning |',
    '|---|---|---|---|',
    ...rows,
  ].join('\n');
}

const settings = Object.entries<SettingDeclaration>(SETTINGS).map(
  ([name, { label, fallback, help }]) => `| ${name} | ${label} | ${fallback} | ${help} |`,
);

console.log(
  [
    '# Tables\n\nBold columns must exist. Any other column is kept as a note and exported again. [Importing](import.md#files-and-cells) says how cells may be written, and [the rules](rules.md) what they mean together.\n\n`scripts/tables-doc.ts` writes this page.',
    ...Object.entries(TABLES).map(([name, table]) => section(name, table)),
    ['| Setting | On screen | Default | Meaning |', '|---|---|---|---|', ...settings].join('\n'),
    section('A readings file', READINGS_TABLE),
    section('A plan file', PLAN_TABLE),
  ].join('\n\n'),
);
