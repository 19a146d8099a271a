import { Button, FileButton } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { type ReactElement, useRef } from 'react';

export function ImportReadings({ disabled, onFile }: { disabled?: boolean; onFile: (file: File) => void }): ReactElement {
  const forgetFile = useRef<() => void>(null);
  function take(file: File | null): void {
    if (file) onFile(file);
    forgetFile.current?.();
  }
  return (
    <FileButton
      onChange={take}
      resetRef={forgetFile}
      accept=".csv,.tsv,.txt,.xlsx,.xls,.ods"
      inputProps={{ 'aria-label': 'File of readings' }}
    >
      {(props) => (
        <Button {...props} variant="default" leftSection={<IconFileImport size={16} />} disabled={disabled}>
          Import readings
        </Button>
      )}
    </FileButton>
  );
}
