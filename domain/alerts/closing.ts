import type { Concern } from './alert';
import { CAUSES } from './causes';

/** A review works it out, and would only raise it again if a person closed it. */
export function closesItself({ cause }: Pick<Concern, 'cause'>): boolean {
  return CAUSES.some(({ name }) => name === cause);
}
