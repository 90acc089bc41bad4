import { deposits } from '../../deposits/register';
import { migrations } from '../../migration/register';
import { depositors } from './depositors';
import type { Register } from './register';
import { stores } from './stores';

/** In an order in which they can be taken in. A line here gets a table written to every store, checked and rebuilt. */
export const REGISTER_LIST: readonly Register[] = [
  stores,
  { file: 'planes.json', table: 'PlanVersion', key: ['name', 'version'] },
  depositors,
  deposits,
  { file: 'formatos.json', table: 'FormatNote', key: ['puid'] },
  { file: 'bibliotecas.json', table: 'Library', key: ['key'] },
  migrations,
];
