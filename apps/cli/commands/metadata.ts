import { UsageError } from '../../../domain/failures';
import { MAX_UPDATE_BYTES } from '../../../domain/revision/change';
import { startMetadataUpdate, startMetadataUpdates } from '../../services/metadata';
import type { Definition } from '../call';
import { followRevisions } from '../follow-revisions';
import { readArgumentFile } from '../read-argument-file';

export const define: Definition = (command, call) => {
  command
    .command('update')
    .description('replace a package’s description, custody or rights, or the descriptions of many')
    .argument('[id]', 'its UUID, a unique prefix of it, or its path')
    .argument('[file]', 'a record in any form that a delivery may have')
    .option('--csv <file>', 'a table with a row for each package: a "package" column, and Dublin Core columns')
    .action(async (id: string | undefined, path: string | undefined, { csv }: { csv?: string }) => {
      if (csv !== undefined && id === undefined) {
        const table = await readArgumentFile(csv, MAX_UPDATE_BYTES);
        return followRevisions(call, (context) => startMetadataUpdates(context, table));
      }
      if (csv !== undefined || id === undefined || path === undefined)
        throw new UsageError('usage', 'Give a package and its record, or else --csv and a table.');
      const file = await readArgumentFile(path, MAX_UPDATE_BYTES);
      return followRevisions(call, (context) => startMetadataUpdate(context, id, file));
    });
};
