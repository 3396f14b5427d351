import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { NewName, type Edit } from '../../case/edit-case.ts';
import { TextInput } from '../controls/inputs.tsx';
import { edit, keysAt } from '../state/case.ts';

interface NameInputProps {
  path: KeyPath;
  id?: string;
  /** What else changes with the name. */
  following?: (name: string) => Edit[];
}

/** Renames a key. A name that is blank or taken is not applied, and is dropped on leaving the field. */
export function NameInput({ path, id, following }: NameInputProps): VNode {
  const refused = useSignal<string | undefined>(undefined);
  const current = String(path.at(-1));
  const onType = (typed: string): void => {
    const name = typed.trim();
    const isFree = name === current || (name !== '' && !keysAt(path.slice(0, -1)).includes(name));
    refused.value = isFree ? undefined : typed;
    if (isFree) edit([[path, new NewName(name)], ...(following?.(name) ?? [])], `name in ${path[0]}`);
  };
  return (
    <span class="name" onFocusOut={() => (refused.value = undefined)}>
      <TextInput
        id={id}
        aria-label={id ? undefined : `Name of ${current}`}
        value={refused.value ?? current}
        invalid={refused.value !== undefined}
        onType={onType}
      />
    </span>
  );
}
