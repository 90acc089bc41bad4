import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ARCHIVE_REGISTER, NORMS, PLANS, READ_ME, REGISTERS } from '../../domain/ledger/layout';
import { writeRegister } from '../../domain/ledger/register-file';
import { PROFILES } from '../../domain/profiles';
import type { Archive } from '../archive/archive';
import { listPlanVersions } from '../catalogue/plan-versions';
import { digestOfTables, rowsOf } from '../catalogue/register-rows';
import { shippedFile, VERSION } from '../installation';
import { REGISTER_LIST } from './registers';

export interface BookFile {
  /** From a store's root. */
  readonly path: string;
  readonly content: Buffer;
  /** It is written once, and bookkeeping never replaces it. */
  readonly isFinal?: true;
}

/** What `ADMIN/` holds besides the event log and what packages leave there. */
export async function adminFiles(archive: Archive): Promise<BookFile[]> {
  const { db } = archive.catalogue;
  const files: BookFile[] = [
    { path: READ_ME, content: shippedText('LEEME.txt') },
    { path: ARCHIVE_REGISTER, content: writeRegister([identityOf(archive)]) },
  ];
  for (const { norm } of PROFILES) {
    files.push({ path: `${NORMS}/${norm}.md`, content: shippedText(`${norm}.md`), isFinal: true });
  }
  for (const { plan, text } of await listPlanVersions(db)) {
    files.push({ path: `${PLANS}/${plan.name}-v${plan.version}.yaml`, content: Buffer.from(text), isFinal: true });
  }
  for (const register of REGISTER_LIST) {
    files.push({ path: `${REGISTERS}/${register.file}`, content: writeRegister(await rowsOf(db, register)) });
  }
  return files;
}

/** Changes whenever one of those files would. */
export async function adminMark(archive: Archive): Promise<string> {
  const tables = await digestOfTables(archive.catalogue.db, REGISTER_LIST);
  return hash('sha256', JSON.stringify([VERSION, shippedText('LEEME.txt').toString(), identityOf(archive), tables]));
}

function identityOf({ id, settings }: Archive): Record<string, string> {
  return { id, institution: settings.institution, profile: settings.profile };
}

function shippedText(name: string): Buffer {
  return readFileSync(shippedFile('infra', 'ledger', 'texts', name));
}
