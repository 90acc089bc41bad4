import { cleanName } from '../naming/clean';
import { type DeliveredPath, pathFromText, pathToText } from '../naming/delivered-path';
import { type Document, field, item, type Masthead, sumOf, type Table, totalled } from '../reports/document';
import { OUTCOME_WORDS } from '../reports/load';
import { counted } from '../wording';
import type { Deposit, Medium } from './deposit';
import type { DepositWork } from './work';

export interface CopiedFile {
  readonly path: DeliveredPath;
  readonly size: number;
  readonly modified: string;
  /** It was system litter, and is not kept. */
  readonly removed: boolean;
  readonly md5?: string;
}

export interface MediumContents {
  readonly deposit: Deposit;
  readonly depositor: string;
  readonly medium: Medium;
  readonly copied: readonly { readonly work: DepositWork; readonly files: readonly CopiedFile[] }[];
  /** Its works that no package holds. */
  readonly notCopied: readonly DepositWork[];
  /** How many works of the deposit have no medium on record. */
  readonly unplaced: number;
}

/** The list of the files that were copied from one disc. */
export function listingOf(masthead: Masthead, contents: MediumContents): Document {
  const { deposit, depositor, medium, copied, notCopied, unplaced } = contents;
  const files = copied.flatMap((each) => each.files);
  const kept = files.filter(({ removed }) => !removed);
  const doubt = `The medium of ${counted(unplaced, 'work')} of this deposit is not on record, so this list may be incomplete.`;
  return {
    ...masthead,
    name: `deposit-${deposit.number}-listing-${cleanName(pathFromText(medium.label))}`,
    title: 'Files copied from a medium',
    subtitle: `Deposit ${deposit.number}, medium ${medium.label}`,
    isProtected: true,
    sections: [
      {
        kind: 'facts',
        id: 'medium',
        heading: 'The medium',
        note: unplaced > 0 ? doubt : undefined,
        items: [
          item('depositor', 'Depositor', depositor),
          item('description', 'Deposit', deposit.description),
          item('box', 'Box', medium.box),
          item('label', 'Label', medium.label),
          item('works', 'Works copied', copied.length),
          item('files', 'Files copied', kept.length),
          item(
            'bytes',
            'Bytes copied',
            sumOf(kept, ({ size }) => size),
          ),
          item('litter', 'System files left out', files.length - kept.length),
        ],
      },
      {
        kind: 'table',
        id: 'not-copied',
        heading: 'Works on it that are not in the archive',
        columns: [field('work', 'Work'), field('outcome', 'Outcome'), field('reason', 'Reason')],
        rows: notCopied.map(({ name, status, reason }) => ({
          work: pathToText(name),
          outcome: OUTCOME_WORDS[status],
          reason,
        })),
      },
      ...copied.map(({ work, files: own }) => filesOfWork(work, own)),
    ],
  };
}

function filesOfWork({ name, packageId = '', status }: DepositWork, files: readonly CopiedFile[]): Table {
  return totalled({
    kind: 'table',
    id: packageId,
    heading: pathToText(name),
    note: `${status === 'duplicate' ? 'Already in the archive, as package' : 'Package'} ${packageId}`,
    columns: [
      field('path', 'File'),
      field('bytes', 'Bytes copied', 'count'),
      field('modified', 'Last changed', 'instant'),
      field('md5', 'MD5', 'code'),
    ],
    rows: files.map(({ path, size, modified, removed, md5 }) => ({
      path: pathToText(path),
      bytes: removed ? undefined : size,
      modified,
      md5: removed ? 'left out: a system file' : md5,
    })),
  });
}
