import type { Register } from '../ledger/registers/register';

export const deposits: Register = { file: 'depositos.json', table: 'Deposit', key: ['number'] };
