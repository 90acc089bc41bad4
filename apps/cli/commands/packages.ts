import { byteSize, counted } from '../../../domain/wording';
import { type PackageLinks, showLinks } from '../../services/package-links';
import { type PackageDetail, showPackage, summarisePackages } from '../../services/packages';
import { positiveNumber, wholeNumber } from '../arguments';
import type { Definition } from '../call';
import { instant, table } from '../layout';
import { withArchive } from '../session';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('in the order of their identifiers')
    .option('--limit <n>', 'how many (default: all)', positiveNumber)
    .option('--offset <n>', 'how many to pass over', wholeNumber)
    .action((page: { limit?: number; offset?: number }) =>
      withArchive(call, async (context) => {
        const { total, packages } = await summarisePackages(context, page);
        const rows = packages.map(({ id, version, files, bytes, title }) => [
          id,
          version,
          files,
          byteSize(bytes),
          title,
        ]);
        call.answer({ total, packages }, () => [
          ...(rows.length === 0 ? [] : table([['ID', 'VERSION', 'FILES', 'SIZE', 'TITLE'], ...rows])),
          `${rows.length < total ? `${rows.length} of ` : ''}${counted(total, 'package')}.`,
        ]);
      }),
    );

  command
    .command('show')
    .description('its copies, its versions and its files')
    .argument('<id>', 'its UUID, a unique prefix of it, or its path')
    .action((id: string) =>
      withArchive(call, async (context) => {
        const detail = await showPackage(context, id);
        const found = { ...detail, ...(await showLinks(context, detail.id)) };
        call.answer(found, () => packageLines(found));
      }),
    );

  command
    .command('attach')
    .description('put a file that you converted by hand in its source’s place, as a new version')
    .argument('<id>', 'the package')
    .argument('<object>', 'the file that you converted: its UUID, its path in the package, or its delivered name')
    .argument('<file>', 'the result')
    .requiredOption('--tool <name>', 'the program that made it, and its version')
    .action(async (reference: string, object: string, path: string, { tool }: { tool: string }) => {
      // Loaded late, so that the commands which only read start sooner.
      const [{ startAttachment }, { followRevisions }] = await Promise.all([
        import('../../services/attachments.js'),
        import('../follow-revisions.js'),
      ]);
      await followRevisions(call, (context) =>
        startAttachment(context, { reference, object, path, tool }, call.signal),
      );
    });
};

function packageLines(found: PackageDetail & PackageLinks): string[] {
  return [
    ...table([
      ['title', found.title],
      ['id', found.id],
      ['path', found.path],
      ['delivered as', found.deliveredName],
      ['depositor', found.depositor],
      ['profile', found.profile],
      ['plan', found.plan],
      ['version', found.version],
      ['created', instant(found.createdAt)],
      ['payload', `${counted(found.files, 'file')}, ${byteSize(found.bytes)}`],
      ...found.isVersionOf.map((link) => ['is a version of', linkText(link)]),
      ...found.hasVersion.map((link) => ['has the version', linkText(link)]),
      ...found.controlBatches.map(({ batch, bagId, workId, title }) =>
        bagId === found.id ? [`${batch} covers`, `${title} (${workId})`] : ['control batch', `${batch} (${bagId})`],
      ),
      ...found.copies.map(({ store, version, verifiedAt }) => [
        `copy in ${store}`,
        `version ${version}, verified ${instant(verifiedAt)}`,
      ]),
    ]),
    '',
    ...table([
      ['VERSION', 'MADE', 'BY', 'CHANGE'],
      ...found.versions.map(({ version, createdAt, by, summary }) => [version, instant(createdAt), by, summary]),
    ]),
    '',
    ...table([
      ['SIZE', 'FORMAT', 'FILE'],
      ...found.contents.map(({ size, puid, path }) => [byteSize(size), puid, path]),
    ]),
  ];
}

function linkText({ reference, id, title = '' }: PackageLinks['isVersionOf'][number]): string {
  return id === undefined ? `${reference} (names no one package)` : `${title} (${id})`;
}
