import { drawing, treeOf } from '../../control-files/delivered-tree';
import { destinationsOfFolders } from '../../control-files/destinations';
import type { ControlEntry } from '../../control-files/entry';
import { afterMigration } from '../../control-files/follow';
import { deliveryIn, type RecordedDelivery } from '../../control-files/read';
import { HEADING_LINES, pathIn, type Row, rowsOf } from '../../control-files/rows';
import { ENCODING_LINE, FORMAT_REGISTRY } from '../../control-files/vocabulary';
import { BadInput } from '../../failures';
import { joinPath } from '../../naming/delivered-path';
import { partIn } from '../../parents/holdings';
import { CONTROL_FILES, RECEIVED_METADATA_PATH, receivedFolderOfVersion } from '../layout';
import { checkForm } from './form';
import type { Subject } from './subject';

export type ControlTexts = Readonly<Record<keyof typeof CONTROL_FILES, Uint8Array>>;

/** Stands in for the MD5 of a file that the manifest cannot vouch for, such as removed litter. */
const ANY_MD5 = '?'.repeat(32);

/**
 * Holds the control files against each other and against the payload. If they can be read, gives the delivery back, with
 * each file where the package's migrations have left it.
 */
export function checkDelivery(
  subject: Subject,
  texts: ControlTexts,
  migrations: readonly Row[][],
): RecordedDelivery | undefined {
  const { report } = subject;
  const [, , treeLines] = (['listing', 'correspondence', 'tree', 'formats'] as const).map((file) =>
    checkForm(subject, CONTROL_FILES[file], texts[file], [ENCODING_LINE, '# ']),
  );
  try {
    const pairs = rowsOf(CONTROL_FILES.correspondence, texts.correspondence);
    const ingested = deliveryIn(rowsOf(CONTROL_FILES.listing, texts.listing), pairs);
    const delivery = migrations.reduce(afterMigration, ingested);
    const entries = ingested.entries.map((entry, at): ControlEntry => {
      if (entry.kind === 'folder') return entry;
      return { ...entry, md5: subject.payload.get(delivery.entries[at]?.storedPath ?? '')?.md5 ?? ANY_MD5, sha256: '' };
    });
    const tree = treeOf(entries);
    checkAccount(subject, delivery);
    if (migrations.length === 0) checkNorm(subject, pairs[0]);
    checkPairs(subject, delivery, pairs.slice(1), destinationsOfFolders(tree));
    checkTree(subject, treeLines ?? [], [`.${delivery.name}`, ...drawing(tree)]);
    checkFormats(subject, delivery, rowsOf(CONTROL_FILES.formats, texts.formats));
    return delivery;
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    report.error(thrown.code, thrown.message);
    return undefined;
  }
}

/** Every delivered file is stored or was removed, and every received record was delivered or came with a later version. */
function checkAccount({ facts, payload, sizes, report }: Subject, { entries, keptFromBeside }: RecordedDelivery): void {
  const claimed = new Set<string>();
  const claim = (delivered: string, stored: string): void => {
    const fact = `The delivered file ${delivered} is said to be stored as ${stored}`;
    if (!payload.has(stored)) report.error('delivered-file-lost', `${fact}, which the package lacks.`, stored);
    else if (claimed.has(stored)) report.error('delivered-file-lost', `${fact}, and so is another.`, stored);
    claimed.add(stored);
  };
  for (const stored of keptFromBeside) claim('that lay beside the work', stored);
  for (const entry of entries) {
    if (entry.kind === 'folder' || entry.storedPath === undefined) continue;
    claim(entry.path, entry.storedPath);
    if (entry.convertedPath !== undefined) claim(entry.path, entry.convertedPath);
    const size = sizes.get(entry.storedPath) ?? entry.size;
    if (size === entry.size) continue;
    const message = `${entry.storedPath} has ${size} bytes, but ${entry.path} was delivered with ${entry.size}.`;
    report.error('delivered-size-differs', message, entry.storedPath);
  }
  for (const path of payload.keys()) {
    const version = Number(/\/v(\d+)\//.exec(path)?.[1]);
    if (version > 1 && version <= facts.version && path.startsWith(`${receivedFolderOfVersion(version)}/`)) continue;
    if (!path.startsWith(`${RECEIVED_METADATA_PATH}/`) || claimed.has(path)) continue;
    report.error('stored-file-unaccounted', `${path} is not in ${CONTROL_FILES.correspondence}.`, path);
  }
}

/** Once a package has been migrated, it is the last migration's table that names its norm. */
function checkNorm({ facts: { profile }, report }: Subject, first: Row | undefined): void {
  const path = CONTROL_FILES.correspondence;
  const norm = `${profile.normLabel},${profile.norm}`;
  if (first?.fields.join() !== norm) report.error('control-norm-wrong', `${path} does not start with "${norm}".`, path);
}

function checkPairs(
  { facts, name, report }: Subject,
  delivery: RecordedDelivery,
  rows: readonly Row[],
  folders: ReadonlyMap<ControlEntry, readonly string[]>,
): void {
  const path = CONTROL_FILES.correspondence;
  const fault = (text: string): void => report.error('control-pair-wrong', `${path} ${text}.`, path);
  const folderPaths = new Set([...folders.keys()].map((folder) => joinPath(delivery.name, folder.path)));
  const awaited = new Set([`${delivery.name} → ${name}`]);
  for (const [folder, destinations] of folders) {
    for (const destination of destinations)
      awaited.add(`${joinPath(delivery.name, folder.path)} → ${name}/${destination}`);
  }
  for (const row of rows) {
    const [delivered, stored] = [pathIn(row, 0), pathIn(row, 1)];
    const isTrue =
      folderPaths.has(delivered) && !(facts.parent && partIn(row))
        ? awaited.delete(`${delivered} → ${stored}`)
        : stored.startsWith(`${name}/`);
    if (!isTrue) fault(`says at line ${row.line} that ${delivered} went to ${stored}, which is not so`);
  }
  for (const pair of awaited) fault(`has no row for the folder ${pair}`);
}

function checkTree({ report }: Subject, lines: readonly string[], expected: readonly string[]): void {
  const path = CONTROL_FILES.tree;
  for (let at = 0; at < Math.max(lines.length, expected.length); at += 1) {
    const [line, wanted] = [lines[at] ?? '', expected[at] ?? ''];
    if (line === wanted || line.replace(/[0-9a-f]{32}$/, ANY_MD5) === wanted) continue;
    const message = `${path} has "${line}" at line ${HEADING_LINES + at + 1}, where the listing and the manifest give "${wanted}".`;
    report.error('control-tree-wrong', message, path);
    return;
  }
}

function checkFormats({ report }: Subject, { name, entries }: RecordedDelivery, rows: readonly Row[]): void {
  const path = CONTROL_FILES.formats;
  const fault = (text: string): void => report.error('control-format-wrong', `${path} ${text}.`, path);
  const awaited = new Set(entries.filter(({ kind }) => kind === 'file').map((entry) => joinPath(name, entry.path)));
  for (const row of rows) {
    const { fields, line } = row;
    if (!awaited.delete(pathIn(row, 0))) fault(`has at line ${line} a file that was not delivered, or has it twice`);
    if (fields.length !== 5 || !fields[1] || fields[3] !== FORMAT_REGISTRY) {
      fault(`does not have at line ${line} a path, a format, its version, ${FORMAT_REGISTRY} and a PUID`);
    }
  }
  for (const delivered of awaited) fault(`has no row for ${delivered}`);
}
