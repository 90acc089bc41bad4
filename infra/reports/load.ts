import type { Document } from '../../domain/reports/document';
import { loadReport } from '../../domain/reports/load';
import type { Archive } from '../archive/archive';
import { getDepositor } from '../catalogue/depositors';
import { findDeposit } from '../deposits/deposits';
import { worksOf } from '../deposits/works';
import { mastheadOf } from './masthead';
import { inOneSnapshot } from './select-rows';

export function drawUpLoad(archive: Archive, reference: string, depositors?: readonly number[]): Promise<Document> {
  return inOneSnapshot(archive.catalogue, async (db) => {
    const deposit = await findDeposit(db, reference, depositors);
    const { name } = await getDepositor(db, deposit.depositor);
    return loadReport(mastheadOf(archive), deposit, name, await worksOf(db, deposit, depositors));
  });
}
