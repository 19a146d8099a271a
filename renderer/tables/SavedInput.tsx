import { Autocomplete, TextInput, type TextInputProps } from '@mantine/core';
import type { KeyboardEvent, ReactElement } from 'react';
import { useDraft } from '../state/editors.ts';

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
  const { draft, write, commit, discard } = useDraft((text: string) => text !== saved && onSave(text));
  function pick(text: string): void {
    write(text);
    commit();
  }
  function onKeyDown({ key, currentTarget }: KeyboardEvent): void {
    // On a marked suggestion, Enter picks that.
    if (key === 'Enter' && !currentTarget.getAttribute('aria-activedescendant')) commit();
    if (key === 'Escape') discard();
  }
  const shared = { ...look, value: draft ?? saved, onBlur: commit, onKeyDown };
  if (suggestions)
    // It reports a picked suggestion first and the change after, which would open a draft again.
    return (
      <Autocomplete
        {...shared}
        data={suggestions}
        limit={30}
        comboboxProps={{ keepMounted: false }}
        onChange={write}
        onOptionSubmit={(text) => queueMicrotask(() => pick(text))}
      />
    );
  return <TextInput {...shared} onChange={(event) => write(event.target.value)} />;
}
