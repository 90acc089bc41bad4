import { decodings, type FileIndex, type Match } from '../checksums/file-index';
import type { Findings } from '../checksums/findings';
import { type ByteString, codePagesOf, quote } from '../checksums/lines';
import { withSlashes } from '../checksums/locate';
import type { Algorithm } from '../digests';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { error, type Problem, warning } from '../problem';
import type { Declaration } from './declaration';
import { isPayload } from './layout';
import { decodePercents, leavesBag, type ManifestLine, outsideBag, parseManifestLines } from './manifest';

export interface Manifest {
  readonly path: DeliveredPath;
  readonly kind: 'payload' | 'tag';
  readonly algorithm: Algorithm;
}

export interface ManifestFindings extends Findings {
  readonly manifest: Manifest;
  /** The files that it lists and that are there. */
  readonly covered: ReadonlySet<DeliveredPath>;
}

type PercentReading = (name: ByteString) => ByteString;

/** As the RFC says; as bagit.py writes, which leaves `%` itself alone; as the drafts say. */
const PERCENT_READINGS: readonly PercentReading[] = [
  decodePercents,
  (name) => name.replace(/%0[AD]/gi, decodePercents),
  (name) => name,
];

/** Matches a manifest's lines with the files of its bag. */
export function readManifest(
  manifest: Manifest,
  content: Uint8Array,
  { rules, codePage }: Declaration,
  index: FileIndex,
): ManifestFindings {
  const { path: list, kind, algorithm } = manifest;
  const { lines, problems } = parseManifestLines(content, algorithm, list);
  const covered = new Set<DeliveredPath>();
  const findings: ManifestFindings = { manifest, covered, claims: [], missing: [], problems };
  const codePages = codePage === undefined ? codePagesOf(content) : [codePage];
  const readings = rankReadings(lines, index);
  const seen = new Set<ByteString>();

  if (lines.some(({ starred }) => starred)) {
    problems.push(warning('bag-manifest-style', `${list} has md5sum's * before its paths, which BagIt lacks.`, list));
  }
  for (const { digest, names } of lines) {
    const name = names.at(-1) ?? '';
    if (leavesBag(name)) {
      problems.push(outsideBag(name, list));
      continue;
    }
    if (kind === 'payload' && !isPayload(name.replace('\\', '/'))) {
      problems.push(error('bag-path-outside', `${list} lists ${quote(name)}, which is not under data/.`, list));
      continue;
    }
    const literal = names[0] ?? name;
    if (seen.has(literal)) {
      const report = rules === 'rfc' ? error : warning;
      problems.push(report('bag-path-repeated', `${list} lists ${quote(name)} more than once.`, list));
    }
    seen.add(literal);

    const decoded = new Set(names.flatMap((each) => readings.map((read) => read(each))));
    const spellings = withSlashes([...decoded].flatMap((each) => decodings(each, codePages)));
    const match = index.find(spellings);
    if (match === undefined) {
      findings.missing.push({ path: spellings[0] ?? list, list });
      continue;
    }
    if (match.by !== 'bytes') problems.push(...respelt(match, name, list));
    // A file that is listed only in another letter case is unlisted wherever case counts.
    if (match.by !== 'case') match.paths.forEach((path) => covered.add(path));
    findings.claims.push({ list, algorithm, digests: [digest], files: match.paths });
  }
  return findings;
}

/** One tool wrote the whole manifest, so the reading that finds most files goes first: `a%25` and `a%` may both exist. */
function rankReadings(lines: readonly ManifestLine[], index: FileIndex): PercentReading[] {
  const names = lines.flatMap((line) => line.names).filter((name) => name.includes('%'));
  const found = (read: PercentReading): number =>
    new Set(names.flatMap((name) => decodings(read(name), [])).filter((path) => index.has(path))).size;
  return PERCENT_READINGS.toSorted((one, other) => found(other) - found(one));
}

function respelt({ by, paths }: Match, name: ByteString, list: DeliveredPath): Problem[] {
  const difference = by === 'case' ? 'in another letter case' : 'in another encoding or Unicode form';
  return paths.map((path) =>
    warning('bag-path-respelt', `${list} lists ${pathToText(path)} ${difference}, as ${quote(name)}.`, path),
  );
}
