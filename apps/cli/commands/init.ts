import { UsageError } from '../../../domain/failures';
import { createHome } from '../../../infra/home/home';
import { loadSettings } from '../../../infra/home/settings';
import { summariseStores } from '../../services/stores';
import type { Definition } from '../call';
import { table } from '../layout';
import { withArchive } from '../session';

const NOT_YET_SAFE = [
  'Copies inside the home, or on one disc, are not yet safe: one failure can take them all. Add a store elsewhere:',
  '  legajo store add NAME /mnt/another-disc/legajo',
  '  legajo store add NAME "s3://bucket/prefix?endpoint=https://host"',
];

export const define: Definition = (command, call) => {
  command
    .option('--profile <profile>', 'the usual packaging norm: library or media-art (default: library)')
    .option('--institution <name>', 'who keeps the archive; every package names it')
    .action(async (choices: { profile?: string; institution?: string }) => {
      const { home } = call;
      const created = createHome(home, choices);
      const { profile, institution } = loadSettings(home, process.env);
      if ((choices.profile ?? profile) !== profile || (choices.institution?.trim() ?? institution) !== institution) {
        throw new UsageError(
          'home-exists',
          `${home.root} is a home already, with other settings. To change them, edit ${home.settingsFile}.`,
        );
      }
      await withArchive(call, async (context) => {
        const stores = await summariseStores(context);
        const warning = stores.every(({ url }) => url.startsWith(`${home.root}/`)) ? NOT_YET_SAFE : undefined;
        call.answer(
          {
            home: home.root,
            created,
            id: context.archive.id,
            institution,
            profile,
            stores,
            warning: warning?.join('\n'),
          },
          () => [
            created ? `Created the home ${home.root}.` : `${home.root} is a home already.`,
            ...table([
              ['  institution', institution],
              ['  profile', profile],
              ['  settings', home.settingsFile],
              ...stores.map(({ name, url }) => [`  store ${name}`, url]),
            ]),
            ...(warning ? ['', ...warning] : []),
          ],
        );
      });
    });
};
