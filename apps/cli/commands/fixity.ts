import { isDamage } from '../../../domain/fixity/finding';
import { byteSize, counted } from '../../../domain/wording';
import {
  type CampaignOptions,
  type CampaignReport,
  campaignReport,
  findCampaign,
  startCampaign,
} from '../../services/fixity';
import type { Definition } from '../call';
import { problemLines, table } from '../layout';
import { withArchive, withEngine } from '../session';

const FINDINGS_SHOWN = 100;

export const define: Definition = (command, call) => {
  command
    .command('run')
    .description('read every byte of every copy now, and repair what is damaged')
    .option('--store <name>', 'only the copies in this store')
    .option('--package <id>', 'only the copies of this package')
    .option('--no-repair', 'report damage, and leave it as it is')
    .option('--rate <bytes>', 'read at most this much a second, such as 50MB')
    .action((options: CampaignOptions) =>
      withEngine(call, async (context, attendant) => {
        const run = await startCampaign(context, options);
        call.tell(run.isResumed ? `Run ${run.id}, which had not ended, goes on from where it was.` : `Run ${run.id}`);
        await attendant.follow(run);
        const report = await campaignReport(context, run.id);
        call.answer(report, () => reportLines(report), report);
      }),
    );

  command
    .command('show')
    .description('what a campaign found, whoever started it')
    .argument('[run]', 'a run, or a unique prefix of its identifier; default: the last campaign')
    .action((reference?: string) =>
      withArchive(call, async (context) => {
        const report = await campaignReport(context, await findCampaign(context, reference));
        call.answer(report, () => [`Run ${report.runId}`, ...reportLines(report)], report);
      }),
    );
};

function reportLines({ checked, findings, problems }: CampaignReport): string[] {
  const { packages, copies, files, bytes } = checked;
  const read = `Checked ${counted(copies, 'copy', 'copies')} of ${counted(packages, 'package')}: ${counted(files, 'file')}, ${byteSize(bytes)}.`;
  if (findings.length === 0) return [...problemLines(problems), `${read} No findings.`];
  const rows = findings.slice(0, FINDINGS_SHOWN).map((finding) => {
    const { store, kind, repaired, storePath, note } = finding;
    return [store, kind, isDamage(finding) ? (repaired ? 'yes' : 'NO') : '', storePath, repaired ? '' : note];
  });
  return [
    ...table([['STORE', 'FOUND', 'REPAIRED', 'PATH', 'NOTE'], ...rows]),
    ...(findings.length > rows.length ? [`${findings.length - rows.length} more; --json lists them.`] : []),
    ...problemLines(problems),
    `${read} ${counted(findings.length, 'finding')}, ${findings.filter(({ repaired }) => repaired).length} repaired.`,
  ];
}
