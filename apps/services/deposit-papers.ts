import { mediumLabelled } from '../../domain/deposits/contents';
import { listingOf, type MediumContents } from '../../domain/deposits/listing';
import { type NoteKind, noteOf } from '../../domain/deposits/notes';
import type { Document } from '../../domain/reports/document';
import { surveyStores } from '../../infra/archive/stores';
import { getDepositor } from '../../infra/catalogue/depositors';
import { copiedFilesOf } from '../../infra/deposits/copied-files';
import { findDeposit } from '../../infra/deposits/deposits';
import { worksOf } from '../../infra/deposits/works';
import { mastheadOf } from '../../infra/reports/masthead';
import type { Context } from './context';
import type { DepositKey } from './deposits';

export async function depositNote({ archive }: Context, key: DepositKey, kind: NoteKind): Promise<Document> {
  const { db } = archive.catalogue;
  const deposit = await findDeposit(db, key.deposit, key.depositors);
  return noteOf(kind, mastheadOf(archive), deposit, (await getDepositor(db, deposit.depositor)).name);
}

/** The files are those that each package's own control files list, so a store that holds it must be online. */
export async function mediumListing({ archive }: Context, key: DepositKey, label: string): Promise<Document> {
  const { db } = archive.catalogue;
  const deposit = await findDeposit(db, key.deposit, key.depositors);
  const medium = mediumLabelled(deposit, label);
  const works = await worksOf(db, deposit, key.depositors);
  const onIt = works.filter((work) => work.medium === medium.label);

  const survey = await surveyStores(archive);
  const copied = new Map<string, MediumContents['copied'][number]>();
  for (const work of onIt) {
    // A disc that was ingested twice holds each work once.
    if (work.packageId === undefined || copied.has(work.packageId)) continue;
    copied.set(work.packageId, { work, files: await copiedFilesOf(archive, survey, work.packageId) });
  }
  return listingOf(mastheadOf(archive), {
    deposit,
    depositor: (await getDepositor(db, deposit.depositor)).name,
    medium,
    copied: [...copied.values()],
    notCopied: onIt.filter(({ packageId }) => packageId === undefined),
    unplaced: works.filter((work) => work.medium === undefined).length,
  });
}
