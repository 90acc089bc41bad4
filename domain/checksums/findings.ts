import type { DeliveredBytes } from '../delivery/entry';
import { isLitter } from '../delivery/litter';
import { groupBy } from '../mets/grouping';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { error, type Problem, warning } from '../problem';
import { firstFew } from '../wording';
import { labelOf } from './algorithm';
import { checkClaims, type Claim, type Mismatch, type Verified } from './claims';

/** What reading a list or a bag gives, before any digest is compared. */
export interface Findings {
  readonly claims: Claim[];
  readonly missing: { readonly path: DeliveredPath; readonly list: DeliveredPath }[];
  readonly problems: Problem[];
}

export interface Verdict {
  /** Holds no file that is also in `mismatched`. */
  readonly verified: Verified;
  readonly mismatched: ReadonlySet<DeliveredPath>;
  readonly problems: Problem[];
}

/** Compares the digests. A damaged or missing file is one problem, however many lists name it. */
export async function judge(findings: readonly Findings[], bytes: DeliveredBytes): Promise<Verdict> {
  const { verified, mismatches } = await checkClaims(
    findings.flatMap(({ claims }) => claims),
    bytes,
  );
  const damaged = groupBy(mismatches, ({ files, digests }) =>
    files.length === 1 && digests.length === 1 ? files[0] : undefined,
  );
  const missing = groupBy(
    findings.flatMap((finding) => finding.missing),
    ({ path }) => path,
  );
  const mismatched = new Set([...damaged.keys()].filter((path) => path !== undefined));
  const problems = [
    ...findings.flatMap((finding) => finding.problems),
    ...[...missing].map(([path, listings]) => missingFile(path, listings)),
    ...[...damaged].flatMap(([path, group]) => (path === undefined ? group.map(unmatched) : damagedFile(path, group))),
  ];
  return { verified: new Map([...verified].filter(([path]) => !mismatched.has(path))), mismatched, problems };
}

export function describeMismatch({ list, algorithm, digests, found }: Mismatch): string {
  return `${pathToText(list)} gives the ${labelOf(algorithm)} ${digests.join()}, but the file's is ${found.join()}`;
}

function missingFile(path: DeliveredPath, listings: Findings['missing']): Problem {
  const lists = firstFew([...new Set(listings.map(({ list }) => pathToText(list)))]);
  const fact = `${pathToText(path)} is listed in ${lists}, but is missing.`;
  return isLitter(path)
    ? warning('listed-litter-missing', `${fact} It is system litter, so nothing is lost.`, path)
    : error('listed-file-missing', `${fact} Put it back, or get a list without it.`, path);
}

function damagedFile(path: DeliveredPath, mismatches: readonly Mismatch[]): Problem {
  const evidence = firstFew(mismatches.map(describeMismatch), '; ');
  const message = `${pathToText(path)} does not match its checksum: ${evidence}. Replace it with a sound copy.`;
  return error('checksum-mismatch', message, path);
}

function unmatched({ list, algorithm, digests, files }: Mismatch): Problem {
  const suspects = files.length === 0 ? '' : ` It fits none of ${firstFew(files.map(pathToText))}.`;
  const message =
    `${pathToText(list)} gives the ${labelOf(algorithm)} ${firstFew(digests)}, for which no file was found.${suspects} ` +
    'A file is damaged or missing: get a sound copy. Each digest must be that of one file.';
  return error('checksum-mismatch', message, list);
}
