import { isError } from '../../../domain/problem';
import { byteSize, counted } from '../../../domain/wording';
import type { Context, EngineContext } from '../../services/context';
import type { RunKey } from '../../services/engine';
import { type ReplicationOutcome, replicationOutcome, startRetirement, startSync } from '../../services/replication';
import { amendStore, type ChangedStore, setStoreState, type StoreAmendment } from '../../services/store-changes';
import { addStore, type StoreSummary, summariseStores } from '../../services/stores';
import type { Call, Definition } from '../call';
import { problemLines, table } from '../layout';
import { withArchive, withEngine } from '../session';

const SITE = 'the building or region that it is in';
const MEDIUM = 'what it is made of, such as RAID or LTO';

export const define: Definition = (command, call) => {
  command
    .command('add')
    .description('add a store; every later ingest writes to it')
    .argument('<name>', 'letters, digits, "-" and "_"')
    .argument('<url>', 'a folder, or s3://bucket/prefix?endpoint=http://host:port')
    .option('--site <name>', SITE)
    .option('--medium <name>', MEDIUM)
    .action((name: string, url: string, options: { site?: string; medium?: string }) =>
      showChanged(call, (context) => addStore(context, { name, url, ...options })),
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

  command
    .command('sync')
    .description('give a new or returning store what it lacks, from copies that verify')
    .argument('[name]', 'default: every store that is online')
    .action((name?: string) => follow(call, (context) => startSync(context, name)));

  command
    .command('set')
    .description("change a store's site or medium, or say where it is mounted now")
    .argument('<name>')
    .option('--site <name>', `${SITE}; "" clears it`)
    .option('--medium <name>', `${MEDIUM}; "" clears it`)
    .option('--url <url>', 'where this same store is now; no file is moved')
    .action((name: string, amendment: StoreAmendment) =>
      showChanged(call, (context) => amendStore(context, name, amendment)),
    );

  command
    .command('offline')
    .description('stop reading and writing a store, before it is unplugged')
    .argument('<name>')
    .action((name: string) => showChanged(call, (context) => setStoreState(context, name, 'offline')));

  command
    .command('online')
    .description('use an offline or retired store again')
    .argument('<name>')
    .action((name: string) => showChanged(call, (context) => setStoreState(context, name, 'online')));

  command
    .command('retire')
    .description('take a store out of service, once another has a verified copy of everything; deletes nothing')
    .argument('<name>')
    .requiredOption('--to <name>', 'the store that replaces it')
    .action((name: string, { to }: { to: string }) => follow(call, (context) => startRetirement(context, name, to)));
};

function showChanged(call: Call, change: (context: Context) => Promise<ChangedStore>): Promise<void> {
  return withArchive(call, async (context) => {
    const { id, problems } = await change(context);
    const stores = await summariseStores(context);
    const changed = stores.find((store) => store.id === id);
    const advice =
      changed?.online && changed.behind > 0
        ? ['', `It lacks ${counted(changed.behind, 'package')}. Run "legajo store sync ${changed.name}".`]
        : [];
    const lines = [...storeTable(stores), ...problemLines(problems), ...advice];
    call.answer({ ...changed, problems }, () => lines, { allIsWell: !problems.some(isError) });
  });
}

function follow(call: Call, start: (context: EngineContext) => Promise<RunKey>): Promise<void> {
  return withEngine(call, async (context, attendant) => {
    const run = await start(context);
    call.tell(`Run ${run.id}`);
    await attendant.follow(run);
    const outcome = await replicationOutcome(context, run.id);
    call.answer(outcome, () => outcomeLines(outcome), outcome);
  });
}

function storeTable(stores: readonly StoreSummary[]): string[] {
  return table([
    ['NAME', 'STATE', 'PACKAGES', 'BEHIND', 'SITE', 'MEDIUM', 'URL', 'NOTE'],
    ...stores.map(({ name, state, online, packages, behind, site, medium, url, reason }) => {
      return [name, state === 'online' && !online ? 'offline' : state, packages, behind, site, medium, url, reason];
    }),
  ]);
}

function outcomeLines({ stores, retirement, problems }: ReplicationOutcome): string[] {
  const lines = table([
    ['STORE', 'COPIED', 'ADVANCED', 'ADOPTED', 'FAILED', 'WRITTEN', 'NOTE'],
    ...stores.map(({ name, copied, advanced, adopted, failed, bytes, skipped }) => {
      return [name, copied, advanced, adopted, failed, byteSize(bytes), skipped === undefined ? '' : 'skipped'];
    }),
  ]);
  const retired = retirement?.retired
    ? [
        `Verified ${counted(retirement.verified, 'package')}. Store ${retirement.store} is retired, and nothing was deleted from it.`,
      ]
    : [];
  return [...lines, ...problemLines(problems), ...retired];
}
