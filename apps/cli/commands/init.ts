import { UsageError } from '../../../domain/failures';
import { createHome } from '../../../infra/home/home';
import { loadSettings } from '../../../infra/home/settings';
import { judgeStores } from '../../services/store-safety';
import type { Definition } from '../call';
import { table } from '../layout';
import { withArchive } from '../session';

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
        const { stores, warning } = await judgeStores(context);
        call.answer(
          {
            home: home.root,
            created,
            id: context.archive.id,
            institution,
            profile,
            stores,
            warning,
          },
          () => [
            created ? `Created the home ${home.root}.` : `${home.root} is a home already.`,
            ...table([
              ['  institution', institution],
              ['  profile', profile],
              ['  settings', home.settingsFile],
              ...stores.map(({ name, url }) => [`  store ${name}`, url]),
            ]),
            ...(warning ? ['', warning] : []),
          ],
        );
      });
    });
};
