import { sizeOf } from '../../domain/batches';
import { BadInput, codeOf, messageOf } from '../../domain/failures';
import { type DeliveredPath, joinPath, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import { error, type Problem } from '../../domain/problem';
import type { Transfer } from '../../infra/bytes/transfer';
import type { Consignment } from '../../infra/exports/consignment';
import { requireVacant } from '../../infra/exports/publish-file';
import { writeFolder } from '../../infra/exports/to-folder';
import { writeZipFile } from '../../infra/exports/to-zip-file';
import type { Context } from './context';
import { select, type Selection } from './export-selection';

export interface Destination {
  /** An absolute path. */
  readonly to: DeliveredPath;
  /** Is told what there is to write, and follows the writing. */
  track?(files: readonly { size: number }[]): Transfer;
}

export interface ExportedPackage {
  readonly id: string;
  readonly version: number;
  /** Its folder: on disc, or inside the ZIP. */
  readonly path: string;
  readonly files: number;
  readonly bytes: number;
}

export interface ExportOutcome {
  readonly to: string;
  readonly packages: readonly ExportedPackage[];
  readonly problems: readonly Problem[];
}

type Written = Pick<ExportOutcome, 'packages' | 'problems'>;

/** To a ZIP file if `to` ends in `.zip`, and else to a folder for each package inside `to`. */
export async function exportPackages(context: Context, order: Selection & Destination): Promise<ExportOutcome> {
  const { consignments, problems } = await select(context, order);
  const track = (): Transfer => order.track?.(consignments.flatMap(({ files }) => files)) ?? {};
  const written = await (/\.zip$/i.test(order.to) ? toZip : toFolders)(consignments, order.to, track);
  return {
    to: pathToText(order.to),
    packages: written.packages,
    problems: [...problems, ...consignments.flatMap((each) => each.problems()), ...written.problems],
  };
}

/** A package that cannot be had whole does not stop the others. */
async function toFolders(consignments: Consignment[], to: DeliveredPath, track: () => Transfer): Promise<Written> {
  const placeOf = ({ name }: Consignment): DeliveredPath => joinPath(to, pathFromText(name));
  for (const consignment of consignments) await requireVacant(placeOf(consignment));

  const transfer = track();
  const [packages, problems]: [ExportedPackage[], Problem[]] = [[], []];
  for (const consignment of consignments) {
    const path = pathToText(placeOf(consignment));
    const files = consignment.files.map((file) => ({ file, path: file.path }));
    try {
      await writeFolder(consignment, to, { files, extras: () => Promise.resolve(consignment.lists()) }, transfer);
    } catch (thrown) {
      if (!(thrown instanceof BadInput) && codeOf(thrown) !== 'no-copy-online') throw thrown;
      problems.push(error(codeOf(thrown) ?? 'no-good-copy', messageOf(thrown), consignment.name));
      await consignment.logDeparture(`was to be exported to ${path}`, messageOf(thrown));
      continue;
    }
    await consignment.logDeparture(`exported to ${path}`);
    packages.push(summaryOf(consignment, path));
  }
  return { packages, problems };
}

async function toZip(consignments: Consignment[], to: DeliveredPath, track: () => Transfer): Promise<Written> {
  const path = pathToText(to);
  try {
    await writeZipFile(consignments, to, track);
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    for (const each of consignments) await each.logDeparture(`was to be exported to ${path}`, thrown.message);
    return { packages: [], problems: [error(thrown.code, `${thrown.message} No ZIP was written.`)] };
  }
  for (const each of consignments) await each.logDeparture(`exported to ${path}`);
  return { packages: consignments.map((each) => summaryOf(each, each.name)), problems: [] };
}

function summaryOf({ record, version, files }: Consignment, path: string): ExportedPackage {
  return { id: record.id, version, path, files: files.length, bytes: sizeOf(files) };
}
