import { decodePercents, manifestNamed } from '../bagit/manifest';
import { groupBy } from '../mets/grouping';
import { type DeliveredPath, folderOf, nameOf, pathToText } from '../naming/delivered-path';
import { error, warning } from '../problem';
import { caseless, decodings } from './file-index';
import type { Findings } from './findings';
import { codePagesOf } from './lines';
import { locate, type Surroundings } from './locate';
import { isNamedAfterFolder, type Neighbours } from './neighbours';
import { type ListEntry, parseList } from './parse-list';
import { subjectOf } from './recognise';

export interface ListSurroundings extends Surroundings {
  readonly neighbours: Neighbours;
}

/** What one list or sidecar claims of the delivered files, and which of the files that it names are missing. */
export function readList(list: DeliveredPath, content: Uint8Array, where: ListSurroundings): Findings[] {
  const { entries, problems } = parseList(list, content);
  if (entries.length === 0 && problems.length === 0) {
    problems.push(warning('checksum-list-empty', `${pathToText(list)} holds no checksum: it verifies nothing.`, list));
  }
  const named = entries.filter(({ names }) => names.length > 0);
  const bare = entries.filter(({ names }) => names.length === 0);
  return [
    { claims: [], missing: [], problems },
    ...(named.length > 0 ? [readNamed(list, named, codePagesOf(content), where)] : []),
    ...(bare.length > 0 ? [readBare(list, bare, where)] : []),
  ];
}

function readNamed(
  list: DeliveredPath,
  entries: readonly ListEntry[],
  codePages: readonly string[],
  where: Surroundings,
): Findings {
  const ofInnerBag = manifestNamed(nameOf(list)) !== undefined;
  const spellings = entries.map(({ names }) =>
    (ofInnerBag ? [...names.map(decodePercents), ...names] : names).flatMap((name) => decodings(name, codePages)),
  );
  const locations = locate(list, spellings, where);
  const subject = subjectOf(list);

  const findings: Findings = { claims: [], missing: [], problems: [] };
  entries.forEach(({ algorithm, digest }, at) => {
    const { path = list, files: located = [] } = locations[at] ?? {};
    // `md5sum scans/p1.tif > scans/p1.tif.md5` still means the file beside it when the folder has been renamed.
    const beside =
      entries.length === 1 && subject !== undefined && caseless(nameOf(path)) === caseless(nameOf(subject));
    const files = (beside ? where.index.find([subject])?.paths : undefined) ?? located;

    // A list cannot hold its own digest: `md5sum * > list` records that of the unfinished file.
    if (files.includes(list)) return;
    if (files.length === 0) findings.missing.push({ path, list });
    else findings.claims.push({ list, algorithm, digests: [digest], files });
  });
  return findings;
}

function readBare(list: DeliveredPath, entries: readonly ListEntry[], where: ListSurroundings): Findings {
  const subject = subjectOf(list);
  if (subject === undefined || nameOf(subject) === '') {
    const message = `${pathToText(list)} gives a digest without a file's name. Add the name after the digest.`;
    return { claims: [], missing: [], problems: [error('checksum-without-name', message, list)] };
  }

  const namesakes = where.index.find([subject])?.paths ?? where.neighbours.withStem(subject);
  const ofFolder = isNamedAfterFolder(subject, where.workName);
  const claims = [...groupBy(entries, ({ algorithm }) => algorithm)].map(([algorithm, group]) => ({
    list,
    algorithm,
    digests: group.map(({ digest }) => digest),
    files: ofFolder && group.length > namesakes.length ? where.neighbours.within(folderOf(list)) : namesakes,
  }));
  return claims.some(({ files }) => files.length === 0)
    ? { claims: [], missing: [{ path: subject, list }], problems: [] }
    : { claims, missing: [], problems: [] };
}
