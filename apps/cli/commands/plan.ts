import { MAX_PLAN_BYTES } from '../../../domain/formats/plan/parse';
import { treatmentOf } from '../../../domain/formats/registry/outlook';
import { oneLine } from '../../../domain/wording';
import {
  addPlan,
  approvePlan,
  type PlanDetail,
  type PlanSummary,
  showPlan,
  summarisePlans,
} from '../../services/plans';
import { positiveNumber } from '../arguments';
import type { Definition } from '../call';
import { instant, table } from '../layout';
import { readArgumentFile } from '../read-argument-file';
import { withArchive } from '../session';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('every version of every plan')
    .action(() =>
      withArchive(call, async (context) => {
        const plans = await summarisePlans(context);
        call.answer({ plans }, () => planTable(plans));
      }),
    );

  command
    .command('show')
    .description('a plan’s rules, in the order in which they are tried')
    .argument('<name>')
    .argument('[version]', 'default: the one in force', positiveNumber)
    .option('--yaml', 'print its file instead, to start the next version from')
    .action((name: string, version: number | undefined, { yaml }: { yaml?: true }) =>
      withArchive(call, async (context) => {
        const plan = await showPlan(context, { name, version });
        call.answer(plan, () => (yaml ? [plan.text.trimEnd()] : planLines(plan)));
      }),
    );

  command
    .command('add')
    .description('add a plan, or a new version of one; it has no effect until it is approved')
    .argument('<file>', 'the plan, in YAML')
    .action(async (path: string) => {
      const file = await readArgumentFile(path, MAX_PLAN_BYTES);
      await withArchive(call, async (context) => {
        const plan = await addPlan(context, file);
        const advice = `Put it in force with "legajo plan approve ${plan.name} ${plan.version}".`;
        call.answer(plan, () => [...planTable([plan]), ...(plan.status === 'awaiting approval' ? [advice] : [])]);
      });
    });

  command
    .command('approve')
    .description('put a version in force for the works that come from now on')
    .argument('<name>')
    .argument('[version]', 'default: the newest', positiveNumber)
    .option('--by <name>', 'who approves it (default: you)')
    .action((name: string, version: number | undefined, { by }: { by?: string }) =>
      withArchive(call, async (context) => {
        const plan = await approvePlan(context, { name, version }, by);
        call.answer(plan, () => planTable([plan]));
      }),
    );
};

function planTable(plans: readonly PlanSummary[]): string[] {
  return table([
    ['PLAN', 'VERSION', 'STATUS', 'APPROVED', 'BY', 'DEPOSITORS', 'PACKAGES'],
    ...plans.map(({ name, version, status, approvedAt, approvedBy, depositors, packages }) => {
      return [name, version, status, instant(approvedAt), approvedBy, depositors.join(', '), packages];
    }),
  ]);
}

function planLines(plan: PlanDetail): string[] {
  const { description, basedOn, derivatives, rules } = plan;
  return [
    ...planTable([plan]),
    '',
    ...(description === undefined ? [] : [oneLine(description)]),
    ...(basedOn ? [`Extends version ${basedOn.version} of ${basedOn.name}.`] : []),
    `Derivatives made where they are missing: ${derivatives.join(', ') || 'none'}.`,
    '',
    ...table([['RISK', 'DECISION', 'FILES'], ...rules.map((rule) => [rule.risk, treatmentOf(rule), rule.description])]),
  ];
}
