import { addStore, type StoreSummary, summariseStores } from '../../services/stores';
import type { Definition } from '../call';
import { table } from '../layout';
import { withArchive } from '../session';

export const define: Definition = (command, call) => {
  command
    .command('add')
    .description('add a store; every later ingest writes to it')
    .argument('<name>', 'letters, digits, "-" and "_"')
    .argument('<url>', 'a folder, or s3://bucket/prefix?endpoint=http://host:port')
    .option('--site <name>', 'the building or region that it is in')
    .option('--medium <name>', 'what it is made of, such as RAID or LTO')
    .action((name: string, url: string, options: { site?: string; medium?: string }) =>
      withArchive(call, async (context) => {
        const { id } = await addStore(context, { name, url, ...options });
        const stores = await summariseStores(context);
        call.answer(stores.find((store) => store.id === id) ?? {}, () => storeTable(stores));
      }),
    );

  command
    .command('list', { isDefault: true })
    .description('the stores, and whether each can be reached now')
    .action(() =>
      withArchive(call, async (context) => {
        const stores = await summariseStores(context);
        call.answer({ stores }, () => storeTable(stores));
      }),
    );
};

function storeTable(stores: readonly StoreSummary[]): string[] {
  return table([
    ['NAME', 'STATE', 'PACKAGES', 'SITE', 'MEDIUM', 'URL', 'NOTE'],
    ...stores.map(({ name, state, online, packages, site, medium, url, reason }) => {
      return [name, state === 'online' && !online ? 'offline' : state, packages, site, medium, url, reason];
    }),
  ]);
}
