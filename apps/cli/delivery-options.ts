import { type Command, Option } from 'commander';
import { HOLDING_KINDS } from '../../domain/ingest/request';
import { type IngestOrder, requireSource } from '../services/ingest';
import { locationOf } from './arguments';

export type DeliveryOptions = Omit<IngestOrder, 'sources' | 'checkOnly'>;

/** What `ingest` and `check` both take. */
export function withDeliveryOptions(command: Command): Command {
  return command
    .argument('<path...>', 'the folder of a work, or an s3:// prefix')
    .option('--each', 'each subfolder of a path is a work')
    .option('--merge', 'each path is a disc, and their subfolders with the same name are one work')
    .addOption(new Option('--kind <kind>', 'the kind of holding (default: work)').choices(HOLDING_KINDS))
    .option('--profile <profile>', 'library or media-art (default: the home’s)')
    .option('--depositor <depositor>', 'whose it is, by number or name (default: 001, the institution)')
    .option('--fonds <name>', 'where it is filed (default: general)')
    .option('--collection <name>', 'where it is filed in the fonds (default: general)')
    .option('--deposit <number>', 'the registered deposit that it came in, whose depositor is then the default')
    .option('--medium <label>', 'the deposit’s medium that it is read from, where its path does not tell')
    .option('--title <text>', 'a minimal description, for a work that has no record')
    .option('--strict', 'reject a work for what would otherwise be a warning')
    .option('--again', 'store a work even if the same one is stored already');
}

export async function orderOf(paths: readonly string[], options: DeliveryOptions): Promise<IngestOrder> {
  const sources = paths.map(locationOf);
  for (const source of sources) await requireSource(source);
  return { ...options, sources };
}
