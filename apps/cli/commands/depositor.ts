import { type Command, Option } from 'commander';
import { MAX_RECORD_BYTES } from '../../../domain/delivery/limits';
import { FOLDER_ROLES } from '../../../domain/depositors/depositor';
import { folderNamesInWords } from '../../../domain/depositors/events';
import { UsageError } from '../../../domain/failures';
import { byteSize, counted } from '../../../domain/wording';
import {
  changeDepositor,
  type DepositorChange,
  type DepositorView,
  registerDepositor,
  showDepositor,
  summariseDepositors,
} from '../../services/depositors';
import { repeated } from '../arguments';
import { assignment, type Assignments } from '../assignments';
import type { Definition } from '../call';
import { table } from '../layout';
import { readArgumentFile } from '../read-argument-file';
import { withArchive } from '../session';

const DEPOSITOR = 'its number or its name';

const CLEARED = {
  contacts: { contacts: [] },
  custody: { custody: null },
  rights: { rights: null },
  folders: { folderNames: {} },
  plan: { plan: null },
} as const satisfies Record<string, DepositorChange>;

interface RecordOptions {
  name?: string;
  contact?: string[];
  custody?: string;
  rights?: string;
  folder?: Assignments;
  plan?: string;
  clear?: (keyof typeof CLEARED)[];
}

export const define: Definition = (command, call) => {
  const answer = (depositor: DepositorView): void => call.answer(depositor, () => depositorLines(depositor));

  command
    .command('list', { isDefault: true })
    .description('the depositors, and how much each has in the archive')
    .action(() =>
      withArchive(call, async (context) => {
        const depositors = await summariseDepositors(context);
        call.answer({ depositors }, () => depositorTable(depositors));
      }),
    );

  command
    .command('show')
    .description('a depositor’s record')
    .argument('<depositor>', DEPOSITOR)
    .action((reference: string) => withArchive(call, (context) => showDepositor(context, reference).then(answer)));

  withRecordOptions(command.command('add'))
    .description('add a depositor')
    .argument('<name>')
    .option('--number <ccc>', 'the start of its identifiers, in hexadecimal up to fff (default: the lowest free)')
    .action(async (name: string, options: RecordOptions & { number?: string }) => {
      const given = { ...(await changeOf(options)), name, number: options.number };
      await withArchive(call, (context) => registerDepositor(context, given).then(answer));
    });

  withRecordOptions(command.command('set'))
    .description('change a depositor’s record, for the works that come from now on; each change is logged')
    .argument('<depositor>', DEPOSITOR)
    .option('--name <name>', 'a new name')
    .addOption(new Option('--clear <field...>', 'take these away').choices(Object.keys(CLEARED)))
    .action(async (reference: string, options: RecordOptions) => {
      const change = await changeOf(options);
      if (Object.keys(change).length === 0)
        throw new UsageError('bad-call', 'Say what to change. "legajo depositor set --help" lists the options.');
      await withArchive(call, (context) => changeDepositor(context, reference, change).then(answer));
    });
};

function withRecordOptions(command: Command): Command {
  return command
    .option('--contact <text>', 'whom to write to; repeat it for each contact', repeated)
    .option('--custody <file>', 'a datos_custodia.xml, for works that come with none')
    .option('--rights <file>', 'a METSRights or PREMIS rights file, for works that come with none')
    .option(
      '--folder <name=role>',
      `a folder name of its own; repeat it. Roles: ${FOLDER_ROLES.join(', ')}`,
      assignment,
    )
    .option('--plan <name>', 'its own preservation plan, which applies once it is approved');
}

async function changeOf(options: RecordOptions): Promise<DepositorChange> {
  const { name, contact, custody, rights, folder, plan, clear = [] } = options;
  return {
    ...clear.reduce<DepositorChange>((change, field) => ({ ...change, ...CLEARED[field] }), {}),
    ...(name !== undefined && { name }),
    ...(contact && { contacts: contact }),
    ...(custody !== undefined && { custody: await readArgumentFile(custody, MAX_RECORD_BYTES) }),
    ...(rights !== undefined && { rights: await readArgumentFile(rights, MAX_RECORD_BYTES) }),
    ...(folder && { folderNames: folder }),
    ...(plan !== undefined && { plan }),
  };
}

function depositorTable(depositors: readonly DepositorView[]): string[] {
  return table([
    ['NUMBER', 'NAME', 'PACKAGES', 'SIZE', 'PLAN'],
    ...depositors.map((each) => [each.number, each.name, each.packages, byteSize(each.bytes), planOf(each)]),
  ]);
}

function depositorLines(depositor: DepositorView): string[] {
  const { number, name, contacts, custody, rights, folderNames, packages, bytes } = depositor;
  const stated = (record?: string): string => (record === undefined ? 'none' : 'on record (--json shows it)');
  return table([
    ['number', number],
    ['name', name],
    ...contacts.map((contact) => ['contact', contact]),
    ['default custody', stated(custody)],
    ['default rights', stated(rights)],
    ['folder names', folderNamesInWords(folderNames) || 'none of its own'],
    ['plan', planOf(depositor)],
    ['holdings', `${counted(packages, 'package')}, ${byteSize(bytes)}`],
  ]);
}

function planOf({ plan, planVersion }: DepositorView): string {
  if (plan === undefined) return 'the profile’s';
  return planVersion === undefined ? `the profile’s, until ${plan} is approved` : `${plan}, version ${planVersion}`;
}
