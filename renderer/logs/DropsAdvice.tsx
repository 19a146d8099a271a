import { Button, Group, Text } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { suggestedDrops } from '../../model/logs/drops.ts';
import { areTooHopeful, dropsWords } from '../../model/logs/words.ts';
import type { Project } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { applyEdit, type Edit, settingEdit } from '../../model/editing/edits.ts';
import { edit } from '../state/actions.ts';

/** Offers the limits on falling values that the log bears out, where the settings are more hopeful. */
export function DropsAdvice({ sheets, project }: { sheets: Sheets; project: Project }): ReactElement | null {
  const suggested = useMemo(() => suggestedDrops(project), [project]);
  if (!suggested || !areTooHopeful(suggested)) return null;
  const { currency, decimalMark, wholeDrops } = project.settings;

  function adopt(settings: Readonly<Record<string, string>>): void {
    const edits: Edit[] = [];
    for (const [name, value] of Object.entries(settings)) edits.push(settingEdit(edits.reduce(applyEdit, sheets), name, value));
    edit(edits);
  }
  const written = (amount: number): string => String(amount).replace('.', decimalMark === 'comma' ? ',' : '.');
  const settings = { drops: written(suggested.drops), drop_total: written(suggested.dropTotal), ...(wholeDrops && { whole_drops: '' }) };
  return (
    <Group component="section" aria-label="Limits from the log" className="panel" px="md" py="xs" justify="space-between" wrap="nowrap">
      <Text size="sm">{dropsWords(suggested, currency)}</Text>
      <Button flex="none" size="xs" variant="default" onClick={() => adopt(settings)}>
        Use these limits
      </Button>
    </Group>
  );
}
