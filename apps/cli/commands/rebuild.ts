import { counted } from '../../../domain/wording';
import { createHome } from '../../../infra/home/home';
import { openSource } from '../../../infra/rebuild/source';
import { rebuild, type RebuildOutcome } from '../../services/rebuild';
import type { Definition } from '../call';
import { problemLines, table } from '../layout';
import { withPremises } from '../session';

export const define: Definition = (command, call) => {
  command
    .requiredOption('--from <url>', 'a store: a folder, or s3://bucket/prefix?endpoint=http://host:port')
    .option('--name <name>', 'the store’s name, if its keys are in LEGAJO_STORE_<NAME>_ACCESS_KEY and …_SECRET_KEY')
    .action(async ({ from, name }: { from: string; name?: string }) => {
      const source = await openSource(from, name);
      if (createHome(call.home, source.settings)) call.tell(`Created the home ${call.home.root}.`);
      await withPremises(call, { temporal: false }, async (premises) => {
        call.tell(`Reading store ${source.name}. If this is interrupted, run it again.`);
        const outcome = await rebuild(premises, source, call.person, call.signal);
        call.answer(outcome, () => linesOf(outcome), outcome);
      });
    });
};

function linesOf({ store, packages, segments, awaited, problems }: RebuildOutcome): string[] {
  const others = [
    '',
    'These stores may hold more, and are offline until they are taken in:',
    ...table(awaited.map(({ name, url }) => [`  ${name}`, url])),
    'Before you ingest or change anything, run "legajo store online NAME" for each that you still have.',
    `For each that is lost, run "legajo store retire NAME --to ${store}".`,
  ];
  return [
    ...problemLines(problems),
    `Rebuilt from store ${store}: ${counted(packages, 'package')}, and ${counted(segments, 'segment')} of the event log.`,
    'The packages’ objects were not read. "legajo fixity run" reads them.',
    ...(awaited.length > 0 ? others : []),
  ];
}
