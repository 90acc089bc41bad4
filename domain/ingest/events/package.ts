import type { DeliveredFile } from '../../delivery/entry';
import type { Plan } from '../../formats/plan';
import { type DeliveredPath, pathToText } from '../../naming/delivered-path';
import type { Outcome } from '../../premis/event';
import type { Happening } from '../../premis/occasion';
import { isError, lineOf, type Problem } from '../../problem';
import type { WorkMetadata } from '../../records/work-metadata';
import { byteSize, counted } from '../../wording';

// The events of an ingest that happen to the package as a whole.

const QUOTED_PROBLEMS = 10;

export function identifierAssigned(packageId: string, name: DeliveredPath): Happening {
  return {
    type: 'identifier assignment',
    packageId,
    outcome: 'success',
    detail: 'UUID of the package',
    note: `${pathToText(name)} is ${packageId}`,
  };
}

export function suppliedChecksumsChecked(verified: number, files: number, problems: readonly Problem[]): Happening {
  const noneCame = verified === 0 && problems.length === 0;
  return {
    type: 'fixity check',
    outcome: noneCame ? 'not performed' : outcomeOf(problems),
    detail: 'SIP: the checksums that came with the delivery',
    note: noneCame
      ? 'No checksums were supplied.'
      : `${verified} of ${counted(files, 'file')} verified.${quoted(problems)}`,
  };
}

export function litterLeftOut({ path, size, md5 }: DeliveredFile): Happening {
  return {
    type: 'deletion',
    about: path,
    outcome: 'success',
    detail: `System litter left out of the SIP: ${pathToText(path)}`,
    note: `${counted(size, 'byte')}, MD5 ${md5}`,
  };
}

export function described({ descriptive }: WorkMetadata): Happening {
  return {
    type: 'METADATA_CREATION',
    outcome: 'success',
    detail: 'Descriptive, custody and rights sections of the METS',
    note: `Described in ${[...new Set(descriptive.map((record) => record.otherMdType ?? record.mdType))].join(', ')}.`,
  };
}

export function planAssigned(plan: Plan, norm: string): Happening {
  return {
    type: 'policy assignment',
    outcome: 'success',
    detail: `Preservation plan ${planLabel(plan)}, under ${norm}`,
  };
}

export function planLabel({ name, version }: Plan): string {
  return `${name} v${version}`;
}

export function packageValidated(
  problems: readonly Problem[],
  schemaCheck: 'performed' | 'not performed',
): Happening[] {
  const detail = 'Package: the bag, the METS and the control files, against the profile and the delivery';
  const checked: Happening = {
    type: 'validation',
    outcome: outcomeOf(problems),
    detail,
    note: quoted(problems).trim() || undefined,
  };
  if (schemaCheck === 'performed') return [{ ...checked, detail: `${detail}; the METS against its XML schemas` }];
  const note = 'The "schemas" setting names no folder of XML schemas.';
  return [
    checked,
    {
      type: 'validation',
      about: 'schemas',
      outcome: 'not performed',
      detail: 'Package: the METS against its XML schemas',
      note,
    },
  ];
}

export function copiedToStore(store: string, files: number, bytes: number): Happening {
  return {
    type: 'replication',
    store,
    outcome: 'success',
    detail: `Package copied to store ${store}, read back and compared by SHA-256`,
    note: `${counted(files, 'file')}, ${byteSize(bytes)}`,
  };
}

export function ingestEnded(
  name: DeliveredPath,
  status: 'stored' | 'held' | 'rejected',
  problems: readonly Problem[] = [],
): Happening {
  return {
    type: 'ingestion',
    about: status,
    outcome: status === 'stored' ? 'success' : 'failure',
    detail: `Delivery ${pathToText(name)} ${status}`,
    note: quoted(problems.filter(isError)).trim() || undefined,
  };
}

function outcomeOf(problems: readonly Problem[]): Outcome {
  if (problems.length === 0) return 'success';
  return problems.some(isError) ? 'failure' : 'warning';
}

function quoted(problems: readonly Problem[]): string {
  const lines = problems.slice(0, QUOTED_PROBLEMS).map((problem) => `\n${lineOf(problem)}`);
  return lines.join('') + (problems.length > QUOTED_PROBLEMS ? `\nAnd ${problems.length - QUOTED_PROBLEMS} more.` : '');
}
