import { Anchor, Button, FileButton, Group, Loader, Stack, Text } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import type { ComponentProps, ReactElement } from 'react';
import { exportTemplate } from '../state/exports.ts';
import classes from './import.module.css';
import { useImportWords } from './words.ts';

interface Props {
  readonly reading: boolean;
  readonly onFiles: (files: File[]) => void;
}

export function ChooseFiles({
  reading,
  onFiles,
  ...look
}: Props & Pick<ComponentProps<typeof Button<'button'>>, 'variant' | 'size' | 'children'>): ReactElement {
  return (
    <FileButton multiple accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods" onChange={onFiles}>
      {(props) => <Button {...props} {...look} loading={reading} />}
    </FileButton>
  );
}

export function Working({ children }: { children: string }): ReactElement {
  return (
    <Group role="status" className={classes.working} gap="xs" wrap="nowrap">
      <Loader size="xs" />
      <Text size="sm" truncate>
        {children}
      </Text>
    </Group>
  );
}

export function DropArea(props: Props): ReactElement {
  const words = useImportWords();
  return (
    <>
      <Stack className={classes.dropArea} align="center" gap="xs">
        <IconFileImport size={40} stroke={1.4} color="var(--accent)" />
        <Text fw={600}>Drop a workbook or CSV files here</Text>
        <Text size="sm" c="dimmed" maw={420}>
          Your own rota, lists and headings are fine. You will see how each column is read before anything is imported.
        </Text>
        <ChooseFiles {...props}>Choose files…</ChooseFiles>
      </Stack>
      <Text size="sm" c="dimmed">
        A plan needs <b>shifts</b> ({words('worker')}, start, end) and <b>{words('jobs')}</b> (name, duration). Starting from nothing?{' '}
        <Anchor component="button" type="button" inherit underline="always" c="var(--accent)" onClick={exportTemplate}>
          Get the template workbook
        </Anchor>
      </Text>
    </>
  );
}
