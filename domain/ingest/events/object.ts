import type { CaptureNote } from '../../delivery/capture-note';
import type { Algorithm, Fixity } from '../../digests';
import { type DeliveredPath, pathToText } from '../../naming/delivered-path';
import type { Happening } from '../../premis/occasion';

// The events of an ingest that happen to each file under `objetos/`.

export type SuppliedCheck =
  | { readonly outcome: 'mismatch' }
  | { readonly outcome: 'verified'; readonly by: readonly { algorithm: Algorithm; list: DeliveredPath }[] }
  | { readonly outcome: 'none supplied' };

export function objectIdentified(objectId: string): Happening {
  return { type: 'identifier assignment', objectId, outcome: 'success', detail: 'UUID of the file' };
}

export function digestsCalculated(objectId: string, { md5, sha256 }: Fixity, at?: string): Happening {
  const note = `MD5 ${md5}, SHA-256 ${sha256}`;
  return { type: 'message digest calculation', objectId, at, outcome: 'success', detail: 'MD5 and SHA-256', note };
}

export function checkedAgainstSupplied(objectId: string, check: SuppliedCheck): Happening {
  const event = { type: 'fixity check', objectId, detail: 'SIP: against a supplied digest' } as const;
  switch (check.outcome) {
    case 'none supplied':
      return { ...event, outcome: 'not performed', note: 'No digest was supplied.' };
    case 'mismatch':
      return { ...event, outcome: 'failure', note: 'The file does not match the supplied digest.' };
    case 'verified':
      return {
        ...event,
        outcome: 'success',
        note: check.by.map(({ algorithm, list }) => `${algorithm} in ${pathToText(list)}`).join('; '),
      };
  }
}

export function renamed(objectId: string, delivered: DeliveredPath, sipPath: string): Happening {
  const note = `From ${pathToText(delivered)} to ${sipPath}`;
  return {
    type: 'filename change',
    objectId,
    outcome: 'success',
    detail: 'Clean name; the package adds the UUID',
    note,
  };
}

export function captured(objectId: string, { type, device, agents }: CaptureNote, fileModified: string): Happening {
  return {
    type,
    objectId,
    agents,
    reported: true,
    at: new Date(fileModified).toISOString(),
    outcome: 'success',
    detail: device ?? 'Made from a master',
    note: 'As the depositor’s capture note reports it. The time is the file’s time of last change.',
  };
}

export function takenIntoPackage(objectId: string): Happening[] {
  const event = { objectId, outcome: 'success' } as const;
  return [
    { ...event, type: 'ingestion', detail: 'Accepted for preservation' },
    { ...event, type: 'replication', detail: 'Copied into the package' },
    { ...event, type: 'fixity check', detail: 'Package: the copy read back and compared by SHA-256' },
  ];
}
