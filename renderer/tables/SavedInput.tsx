import { Autocomplete, TextInput, type TextInputProps } from '@mantine/core';
import { type KeyboardEvent, type ReactElement, useState } from 'react';

type Look = Pick<
  TextInputProps,
  'label' | 'description' | 'error' | 'placeholder' | 'title' | 'w' | 'flex' | 'size' | 'aria-label' | 'className'
>;

interface Props extends Look {
  readonly saved: string;
  readonly onSave: (text: string) => void;
  /** Offered as she types. */
  readonly suggestions?: readonly string[];
}

/** A field that is saved when she leaves it or presses Enter, so that one undo step is one whole entry. */
export function SavedInput({ saved, onSave, suggestions, ...look }: Props): ReactElement {
  const [draft, setDraft] = useState<string>();
  function save(text = draft): void {
    if (text !== undefined && text !== saved) onSave(text);
    setDraft(undefined);
  }
  function onKeyDown({ key, currentTarget }: KeyboardEvent): void {
    // On a marked suggestion, Enter picks that.
    if (key === 'Enter' && !currentTarget.getAttribute('aria-activedescendant')) save();
    if (key === 'Escape') setDraft(undefined);
  }
  const shared = { ...look, value: draft ?? saved, onBlur: () => save(), onKeyDown };
  if (suggestions)
    return (
      <Autocomplete
        {...shared}
        data={suggestions}
        limit={30}
        comboboxProps={{ keepMounted: false }}
        onChange={setDraft}
        onOptionSubmit={save}
      />
    );
  return <TextInput {...shared} onChange={(event) => setDraft(event.target.value)} />;
}
