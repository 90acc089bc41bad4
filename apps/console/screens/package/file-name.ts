import type { Schemas } from '../../api/client';
import { lastName } from '../../language/figures';

export type HeldFile = Schemas['FilePage']['files'][number];

/** The name that it came with, which people know better than the stored one. */
export const nameOf = ({ originalName, path }: HeldFile): string => lastName(originalName ?? path);
