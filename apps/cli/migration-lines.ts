import { approvalText, extentText } from '../../domain/migration/events';
import { type Terms, termsText } from '../../domain/migration/terms';
import { counted, oneLine } from '../../domain/wording';
import type { MigrationReport, MigrationSummary } from '../services/migration-reports';
import type { Sample } from '../services/migration-samples';
import { instant, problemLines, table } from './layout';

export function planTable(plans: readonly MigrationSummary[]): string[] {
  if (plans.length === 0) return ['There is no migration plan. "legajo migration create" drafts one.'];
  return table([
    ['ID', 'STATUS', 'PACKAGES', 'DONE', 'FAILED', 'NEXT START', 'MOVES'],
    ...plans.map(({ id, status, packages, outcomes: { done, failed }, dueAt, terms }) => {
      return [id, status, packages, done, failed, instant(dueAt), termsText(terms)];
    }),
  ]);
}

export function reportLines(report: MigrationReport): string[] {
  const { id, status, terms, author, createdAt, approval, depositors, outcomes, dueAt, runId, items } = report;
  const tally = Object.entries(outcomes).flatMap(([outcome, count]) => (count > 0 ? `${count} ${outcome}` : []));
  const facts = [
    ['Plan', id],
    ['Status', status],
    ['Moves', termsText(terms)],
    ['Reason', terms.reason],
    ['Affects', extentText(report)],
    ['Depositors', depositors.join(', ')],
    ['Drafted', `by ${author}, ${instant(createdAt)}`],
    ['Authority', approval && approvalText(approval)],
    ['Next start', dueAt && `${instant(dueAt)}, if "legajo serve" or "legajo worker" is running`],
    ['Run', runId],
    ['Packages', approval && tally.join(', ')],
  ];
  const unlisted = report.packages - items.length;
  return [
    ...table(facts.filter(([, value]) => value)),
    '',
    ...items.flatMap(({ path, files, status: outcome, version, problems }) => [
      `${path}  ${counted(files, 'file')}  ${outcome === 'done' ? `now version ${version}` : outcome}`,
      ...problemLines(problems, '  '),
    ]),
    ...(unlisted > 0 ? [`${counted(unlisted, 'more package')}; "legajo migration show --limit" lists them.`] : []),
    ...nextStep(report),
  ];
}

export function sampleLines({ folder, files }: Sample): string[] {
  const failures = files.flatMap((file) => ('failure' in file ? `error: ${file.path}: ${file.failure}` : []));
  const omitted = [...new Set(files.flatMap((file) => ('omitted' in file ? file.omitted : [])))].sort();
  const loss =
    omitted.length > 0 ? [`Only the earlier records have all that these fields say: ${omitted.join(', ')}`] : [];
  const made = counted(files.length - failures.length, 'file');
  return ['', `Converted a sample of ${made} into ${folder}`, ...loss, ...failures].map(oneLine);
}

function whyEmpty({ goal, scope: { collection } }: Terms): string {
  if (collection?.includes('/') === false)
    return oneLine(`It covers no package. Name a collection with its fonds, such as "general/${collection}".`);
  return goal.kind === 'norm'
    ? 'It covers no package: none in its scope was made under an earlier norm than its profile has now.'
    : 'It covers no package.';
}

function nextStep({ id, status, outcomes, terms, packages }: MigrationReport): string[] {
  if (status === 'draft')
    return [
      ...(packages === 0 ? [whyEmpty(terms)] : []),
      `Nothing changes until "legajo migration approve ${id} --by NAME".`,
    ];
  if (status === 'paused') return [`"legajo migration resume ${id}" goes on with it.`];
  return status !== 'cancelled' && outcomes.failed > 0
    ? [`The packages that failed are as they were. "legajo migration run ${id}" tries them again.`]
    : [];
}
