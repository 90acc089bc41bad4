import { UsageError } from '../failures';
import { oneLine } from '../wording';
import { folded } from './words';

export interface Library {
  /** As records write it, in 852 $a or in the custody record. */
  readonly code: string;
  readonly names: readonly string[];
}

export const LONGEST_LIBRARY_CODE = 200;

export function libraryOf(code: string, names: readonly string[]): Library {
  if (folded(code) === '' || folded(code).length > LONGEST_LIBRARY_CODE) {
    throw new UsageError('bad-library', `A library's code needs from 1 to ${LONGEST_LIBRARY_CODE} letters and digits.`);
  }
  if (names.length === 0 || names.some((name) => folded(name) === '')) {
    throw new UsageError('bad-library', `Give library "${code}" one or more names, each with a letter or a digit.`);
  }
  return { code: oneLine(code).trim(), names: [...new Set(names.map((name) => oneLine(name).trim()))] };
}
