import { isPayload } from '../../domain/bagit/layout';
import { tagFiles } from '../../domain/bagit/write';
import { migrationControlFiles, migrationTablesAmong } from '../../domain/control-files';
import type { ObjectOutline } from '../../domain/mets/package-description';
import { bagInfoOf } from '../../domain/package/bag-info';
import { PAYLOAD } from '../../domain/package/layout';
import type { PreservationEvent } from '../../domain/premis/event';
import type { Amendment, Result } from '../../domain/revision/amendment';
import { withResults } from '../../domain/revision/arrange';
import type { FileRecord } from '../../infra/catalogue/files';
import type { Move } from '../../infra/catalogue/moved-files';
import { VERSION } from '../../infra/installation';
import type { Earlier } from './earlier';
import type { Job } from './job';
import { writeRevisedMets } from './write-mets';
import { writeParentMets } from './write-parent-mets';

export interface WrittenBag {
  /** The whole of the new version. */
  readonly files: readonly FileRecord[];
  readonly staged: readonly FileRecord[];
  readonly moved: readonly FileRecord[];
  readonly moves: readonly Move[];
}

/** Writes in the staging folder what the next version has and the last one has not. */
export async function writeBag(
  job: Job,
  earlier: Earlier,
  amendment: Amendment,
  events: readonly PreservationEvent[],
): Promise<WrittenBag> {
  const { bag } = job.staging;
  const { facts } = earlier;
  const { results = [], received = [], records = earlier.mets } = amendment;
  const outline = withResults(earlier.mets.outline, results, { name: job.packageName, profile: facts.profile });
  const { made, moves } = await placeResults(job, earlier, results, outline);

  const staged = [...made];
  for (const { path, bytes } of received) staged.push(await bag.write(path, [bytes]));
  for (const { path, lines } of controlFilesOf(job, earlier, amendment, moves))
    staged.push(await bag.write(path, lines));
  staged.push(
    await (facts.parent
      ? writeParentMets(job, earlier, amendment, { kind: facts.parent.kind, events })
      : writeRevisedMets(job, earlier, amendment, { outline, events })),
  );

  const moved = [...moves.values()].map(({ kept }) => kept);
  const gone = new Set([...moves.keys(), ...staged.map(({ path }) => path)]);
  const payload = [...earlier.files.filter(({ path }) => isPayload(path) && !gone.has(path)), ...moved, ...staged];
  const info = bagInfoOf({
    ...facts,
    title: records.metadata.title,
    version: earlier.record.version + 1,
    revisedAt: new Date().toISOString(),
    softwareVersion: VERSION,
  });
  const files = [...payload];
  for (const { path, content } of tagFiles(payload, info)) {
    const written = await bag.write(path, [content]);
    const same = earlier.files.find((file) => file.path === path && file.sha256 === written.sha256);
    files.push(same ?? written);
    if (!same) staged.push(written);
  }
  return { files, staged, moved, moves: [...moves].map(([from, { kept }]) => ({ from, to: kept.path })) };
}

/** By the path of each file that a result replaces. */
type Moves = Map<string, { kept: FileRecord; result: FileRecord }>;

async function placeResults(
  { staging }: Job,
  earlier: Earlier,
  results: readonly Result[],
  outline: readonly ObjectOutline[],
): Promise<{ made: FileRecord[]; moves: Moves }> {
  const places = new Map(
    outline.map(({ id, path, use, mimeType }) => [id, { path: `${PAYLOAD}/${path}`, use, mimeType }]),
  );
  const sources = new Map(earlier.files.map((file) => [file.objectId, file]));
  const moves: Moves = new Map();
  const links: { from: string; path: string }[] = [];
  const made = results.map((result): FileRecord => {
    const { id, sourceId, size, md5, sha256, format } = result;
    const [place, source] = [places.get(id), sources.get(sourceId)];
    if (!place || !source) throw new Error(`The METS does not list ${sourceId}.`);
    const identity = { puid: format?.puid, formatName: format?.name, formatVersion: format?.version };
    const file = { ...place, ...identity, objectId: id, size, md5, sha256 };
    if (result.replaces) moves.set(source.path, { kept: { ...source, ...places.get(sourceId) }, result: file });
    links.push({ from: staging.pathOfResult(result), path: file.path });
    return file;
  });
  await staging.bag.link(links);
  return { made, moves };
}

/** A new file format, metadata schema or packaging norm makes the change a migration. */
function controlFilesOf(
  { packageName }: Job,
  { record, files, facts, norm }: Earlier,
  { schemaChange }: Amendment,
  moves: Moves,
): ReturnType<typeof migrationControlFiles> {
  if (moves.size === 0 && !schemaChange && norm === facts.profile.norm) return [];
  return migrationControlFiles({
    number: migrationTablesAmong((path) => files.some((file) => file.path === path)).length + 1,
    packageName,
    norm: facts.profile.norm,
    from: { version: record.version, createdAt: facts.revisedAt ?? facts.createdAt, files },
    moves: new Map([...moves].map(([path, { kept, result }]) => [path, [kept.path, result.path]])),
    schemaChange,
  });
}
