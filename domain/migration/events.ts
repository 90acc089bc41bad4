import { agentOf } from '../premis/agent';
import type { Happening } from '../premis/occasion';
import { byteSize, counted, dayOf } from '../wording';
import { type Approval, approvalOf, type Extent, type MigrationPlan } from './plan';
import { termsText } from './terms';

export function extentText({ packages, files, bytes }: Extent): string {
  return `${counted(packages, 'package')}, ${counted(files, 'file')}, ${byteSize(bytes)}`;
}

export function planDrafted(plan: Pick<MigrationPlan, 'id' | 'terms'>, extent: Extent): Happening {
  return { ...planTurned(plan, 'drafted'), note: accountOf(plan, extent) };
}

export function planApproved(plan: MigrationPlan, approval: Approval, extent: Extent): Happening {
  return {
    type: 'policy assignment',
    outcome: 'success',
    detail: `Migration plan ${plan.id} ${approvalText(approval)}`,
    note: `${accountOf(plan, extent)} Drafted by ${plan.author}.`,
    agents: [agentOf('person', approval.by)],
  };
}

export function planTurned(
  { id }: Pick<MigrationPlan, 'id'>,
  turn: 'drafted' | 'started' | 'paused' | 'resumed' | 'cancelled',
): Happening {
  return { type: 'administration', outcome: 'success', detail: `Migration plan ${id} ${turn}`, about: turn };
}

export function planLost(plan: Pick<MigrationPlan, 'id'>): Happening {
  const note =
    'It was not over when the catalogue was lost, and with it the list of packages that its approval covered.';
  return { ...planTurned(plan, 'cancelled'), outcome: 'warning', note };
}

export function planCarriedOut({ id }: MigrationPlan, { done, failed }: { done: number; failed: number }): Happening {
  return {
    type: 'administration',
    outcome: failed > 0 ? 'warning' : 'success',
    detail: `Migration plan ${id} carried out`,
    note: `${counted(done, 'package')} migrated so far, and ${failed} failed.`,
  };
}

export function sampleTaken({ id }: MigrationPlan, file: { packageId: string; objectId?: string }): Happening {
  const { packageId, objectId } = file;
  const detail = `Copied out as a sample for migration plan ${id}`;
  return { type: 'dissemination', outcome: 'success', detail, packageId, objectId };
}

/** Finds the plan's identifier in a text that holds `authorityOf`. It is read by PostgreSQL. */
export const AUTHORITY_PATTERN = 'migration plan ([0-9a-f-]{36}), approved by ';

/** Goes into each new version's event, so that a package alone tells who authorised its change. */
export function authorityOf(plan: MigrationPlan): string {
  const { reason } = plan.terms;
  return `migration plan ${plan.id}, ${approvalText(approvalOf(plan))}${reason === undefined ? '' : `. ${reason}`}`;
}

export function approvalText({ by, at, reference }: Approval): string {
  return `approved by ${by} on ${dayOf(at)}${reference === undefined ? '' : ` (${reference})`}`;
}

function accountOf({ terms }: Pick<MigrationPlan, 'terms'>, extent: Extent): string {
  const reason = terms.reason === undefined ? '' : ` Reason: ${terms.reason}`;
  return `It moves ${termsText(terms)}: ${extentText(extent)}.${reason}`;
}
