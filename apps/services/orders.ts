import { isSameLabel } from '../../domain/deposits/typed';
import { UsageError } from '../../domain/failures';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { depositorCode } from '../../domain/package/identifiers';
import { isError } from '../../domain/problem';
import { findDeposit } from '../../infra/deposits/deposits';
import { type FolderVerdict, validateFolder } from '../../infra/packages/validate';
import { isS3Url } from '../../infra/s3/location';
import { type AttachmentOrder, startAttachment } from './attachments';
import { type Caller, requireOwnPackage, requireOwnRun } from './caller';
import { allowedDepositor } from './depositor-limit';
import { type DepositChange, type DepositView, putMedium, registerDeposit, showDeposit } from './deposits';
import { type Download, downloadZip } from './downloads';
import type { RunKey } from './engine';
import type { Selection } from './export-selection';
import { type ExportOutcome, exportPackages } from './exports';
import { type IngestOrder, startIngest } from './ingest';
import { destinationFor, mountPointFor, sourceFor, storeUrlFor, textOfPath } from './places';
import { amendStore, type ChangedStore, type StoreAmendment } from './store-changes';
import { addStore, type NewStore } from './stores';
import { requireFinishedUploads } from './uploads';

// The services that take a place or a choice of packages, with both held to what the caller may reach.

export async function orderIngest(
  caller: Caller,
  order: Omit<IngestOrder, 'sources'> & { readonly sources: readonly string[] },
): Promise<RunKey> {
  const sources: DeliveredPath[] = [];
  for (const source of order.sources) sources.push(await sourceFor(caller, source));
  await requireFinishedUploads(caller, sources);
  return startIngest(caller, { ...order, sources, depositor: await depositorFor(caller, order) });
}

export async function orderValidation(caller: Caller, path: string): Promise<FolderVerdict & { valid: boolean }> {
  const verdict = await validateFolder(await onDisc(caller, path), { schemas: caller.archive.settings.schemas });
  return { ...verdict, valid: !verdict.problems.some(isError) };
}

export async function orderAttachment(caller: Caller, order: AttachmentOrder, signal: AbortSignal): Promise<RunKey> {
  return startAttachment(caller, { ...order, path: await onDisc(caller, order.path) }, signal);
}

export async function orderZip(caller: Caller, selection: Selection): Promise<Download> {
  return downloadZip(caller, narrowed(caller, selection));
}

export async function orderExport(caller: Caller, selection: Selection, to: string): Promise<ExportOutcome> {
  return exportPackages(caller, { ...narrowed(caller, selection), to: await destinationFor(caller, to) });
}

export async function orderStore(caller: Caller, store: NewStore): Promise<ChangedStore> {
  return addStore(caller, { ...store, url: await storeUrlFor(caller, store.url) });
}

export async function orderStoreChange(caller: Caller, name: string, change: StoreAmendment): Promise<ChangedStore> {
  const url = change.url === undefined ? undefined : await storeUrlFor(caller, change.url);
  return amendStore(caller, name, { ...change, url });
}

export async function orderDeposit(caller: Caller, given: DepositChange): Promise<DepositView> {
  const depositor = await depositorFor(caller, given);
  return registerDeposit(caller, { ...given, depositor, depositors: caller.depositors });
}

export async function orderMedium(
  caller: Caller,
  { deposit, label }: { deposit: string; label: string },
  { path, ...change }: Omit<Parameters<typeof putMedium>[3], 'path'> & { path?: string | null },
): Promise<DepositView> {
  if (change.run !== undefined) await requireOwnRun(caller, change.run);
  const key = { deposit, depositors: caller.depositors };
  if (typeof path !== 'string') return putMedium(caller, key, label, { ...change, path });
  // The command line may have mounted it where the caller cannot reach. A form sends that path back as it is.
  const { media } = await showDeposit(caller, key);
  const stays = media.some((medium) => isSameLabel(medium.label, label) && medium.path === path);
  return putMedium(caller, key, label, { ...change, path: stays ? undefined : await mountPointFor(caller, path) });
}

function narrowed({ depositors }: Caller, selection: Selection): Selection {
  for (const reference of selection.references ?? []) requireOwnPackage({ depositors }, reference);
  return { ...selection, search: selection.search && { ...selection.search, depositors } };
}

/** A limited user's works are by default their deposit's depositor's, or their only one's. */
async function depositorFor(
  caller: Caller,
  order: Pick<IngestOrder, 'deposit' | 'depositor'>,
): Promise<string | undefined> {
  const { archive, depositors } = caller;
  if (!depositors) return order.depositor;
  const deposit =
    order.deposit === undefined ? undefined : await findDeposit(archive.catalogue.db, order.deposit, depositors);
  if (order.depositor !== undefined)
    return depositorCode((await allowedDepositor(caller, order.depositor, depositors)).number);
  const usual = deposit?.depositor ?? (depositors.length === 1 ? depositors[0] : undefined);
  if (usual === undefined) throw new UsageError('no-depositor', 'Say whose it is: you work for several depositors.');
  return depositorCode(usual);
}

async function onDisc(caller: Caller, given: string): Promise<string> {
  if (isS3Url(given)) throw new UsageError('bad-location', 'Give a path on a disc, not an s3:// URL.');
  return textOfPath(await sourceFor(caller, given));
}
