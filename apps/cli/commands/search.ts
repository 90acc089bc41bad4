import { Option } from 'commander';
import { UsageError } from '../../../domain/failures';
import { type Facet, FACETS } from '../../../domain/search/facets';
import { FIELDS } from '../../../domain/search/fields';
import { counted, oneLine } from '../../../domain/wording';
import type { Context } from '../../services/context';
import { removeLibrary, setLibrary, showLibraries } from '../../services/libraries';
import { PAGE_SIZE, search, type SearchAnswer } from '../../services/search';
import { positiveNumber, repeated } from '../arguments';
import type { Call, Definition } from '../call';
import { table } from '../layout';
import { withArchive } from '../session';

interface Options extends Partial<Record<Facet, string[]>> {
  readonly limit?: number;
  readonly after?: string;
  readonly libraries?: true;
  readonly setLibrary?: [code: string, ...names: string[]];
  readonly removeLibrary?: string;
}

const VALUES_SHOWN = 5;

const HELP = `
A query is words, "phrases", prefix*, field:value, ranges (date:1850..1900), brackets,
and AND, OR, NOT (or Y, O, NO). Case and accents do not matter. For example:

  legajo search 'cervantes Y NO title:"novelas ejemplares"'

Fields: ${FIELDS.join(', ')}`;

export const define: Definition = (command, call) => {
  command.argument('[query...]', 'what to find; with none, every package');
  for (const facet of FACETS) {
    command.option(`--${facet} <value>`, `only this ${facet}, as the counts name it; may be repeated`, repeated);
  }
  command
    .option('--limit <n>', `how many, up to ${PAGE_SIZE.most} (default: ${PAGE_SIZE.usual})`, positiveNumber)
    .option('--after <next>', 'go on where the page before ended')
    .option('--libraries', "list the names that libraries' codes are found by")
    .addOption(new Option('--set-library <code-and-names...>', 'give a code its names').conflicts('removeLibrary'))
    .option('--remove-library <code>', "forget a code's names")
    .addHelpText('after', HELP)
    .action(async (words: string[], options: Options) => {
      const isAboutLibraries = (options.libraries ?? options.setLibrary ?? options.removeLibrary) !== undefined;
      if (isAboutLibraries && words.length > 0) {
        throw new UsageError('bad-call', 'Give a query or an option for the table of libraries, not both.');
      }
      await withArchive(call, async (context) => {
        if (isAboutLibraries) return editLibraries(call, context, options);
        const { limit, after: cursor } = options;
        const answer = await search(context, { query: words.join(' '), facets: options, limit, cursor });
        call.answer(answer, () => answerLines(answer));
      });
    });
};

async function editLibraries(call: Call, context: Context, options: Options): Promise<void> {
  if (options.setLibrary) await setLibrary(context, options.setLibrary[0], options.setLibrary.slice(1));
  if (options.removeLibrary !== undefined) await removeLibrary(context, options.removeLibrary);
  const libraries = await showLibraries(context);
  const rows = libraries.map(({ code, names }) => [code, names.join('; ')]);
  call.answer({ libraries }, () =>
    rows.length === 0
      ? ['No library has a name. Give one with "legajo search --set-library CODE NAME".']
      : table([['CODE', 'NAMES'], ...rows]),
  );
}

function answerLines({ total, results, facets, next, undated }: SearchAnswer): string[] {
  const rows = results.map(({ id, date, title, author }) => [id, date, author ? `${title} / ${author}` : title]);
  const counts = FACETS.filter((facet) => facets[facet].length > 0).map((facet) => {
    const values = facets[facet].slice(0, VALUES_SHOWN).map(({ label, count }) => `${label.en} (${count})`);
    return oneLine(`${facet}: ${values.join(', ')}${facets[facet].length > VALUES_SHOWN ? ', …' : ''}`);
  });
  return [
    ...(rows.length === 0 ? [] : [...table([['ID', 'DATE', 'TITLE'], ...rows]), '', ...counts, '']),
    total === 0
      ? 'No package matches.'
      : `${rows.length < total ? `${rows.length} of ` : ''}${counted(total, 'package')}.`,
    ...(next === undefined ? [] : [`There are more: add --after ${next}`]),
    ...(undated
      ? [`The file dates of ${counted(undated, 'package')} are unknown: no online store could give them.`]
      : []),
  ];
}
