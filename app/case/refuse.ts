import { ModelError, type KeyPath } from '../../fem/model/errors.ts';

export function refuse(when: boolean, path: KeyPath, message: string): void {
  if (when) throw new ModelError(path, message);
}
