import type { HeldFormat } from '../../../domain/formats/registry';
import { MEDIA } from '../../../domain/formats/registry/holdings';
import { NOTE_FIELDS } from '../../../domain/formats/registry/notes';
import { treatmentOf } from '../../../domain/formats/registry/outlook';
import { byteSize, counted } from '../../../domain/wording';
import { editFormat, listFormats, showFormat } from '../../services/formats';
import { assignment, type Assignments } from '../assignments';
import type { Definition } from '../call';
import { table } from '../layout';
import { withArchive } from '../session';

const PUID = 'its PRONOM identifier, such as fmt/353';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('a row for each format and version that is held, by medium')
    .action(() =>
      withArchive(call, async (context) => {
        const formats = await listFormats(context);
        call.answer({ formats }, () => (formats.length === 0 ? ['No file is held yet.'] : formatTable(formats)));
      }),
    );

  command
    .command('show')
    .description('all that is known of a format, and what the plans say of it')
    .argument('<puid>', PUID)
    .action((puid: string) =>
      withArchive(call, async (context) => {
        const format = await showFormat(context, puid);
        call.answer(format, () => formatLines(format));
      }),
    );

  command
    .command('edit')
    .description('write in a format’s row; each edit is logged')
    .argument('<puid>', PUID)
    .argument('<field=value...>', `an empty value takes a note away. Fields: ${NOTE_FIELDS.join(', ')}`, assignment)
    .action((puid: string, edits: Assignments) =>
      withArchive(call, async (context) => {
        const format = await editFormat(context, puid, edits);
        call.answer(format, () => formatLines(format));
      }),
    );
};

function formatTable(formats: readonly HeldFormat[]): string[] {
  return table([
    ['MEDIUM', 'PUID', 'FILES', 'MASTERS', 'SIZE', 'RISK', 'PLAN', 'FORMAT'],
    ...MEDIA.flatMap((medium) =>
      formats
        .filter((format) => format.medium === medium)
        .map(({ puid, files, masters, bytes, risk, action, name, version = '' }, at) => {
          return [at === 0 ? medium : '', puid, files, masters, byteSize(bytes), risk, action, `${name} ${version}`];
        }),
    ),
  ]);
}

function formatLines(format: HeldFormat): string[] {
  const { puid, name, version, medium, files, masters, bytes, edited, plans } = format;
  return [
    ...table([
      ...Object.entries({ puid, name, version, medium }),
      ['held', `${counted(files, 'file')} (${counted(masters, 'master')}), ${byteSize(bytes)}`],
      ...NOTE_FIELDS.map((field) => [edited.includes(field) ? `${field} (edited)` : field, format[field]]),
    ]),
    ...plans.flatMap((under) => [
      '',
      `Plan ${under.plan}, version ${under.planVersion} (${counted(under.files, 'file')}): ${under.action}`,
      ...table(under.rules.map((rule) => [`  ${rule.risk} risk`, treatmentOf(rule), rule.description])),
    ]),
  ];
}
