import { planLabel } from '../ingest/events/package';
import { agentOf } from '../premis/agent';
import type { Happening } from '../premis/occasion';
import type { Plan } from './plan';

export function planAdded(plan: Plan, fileName: string, sha256: string): Happening {
  return {
    type: 'administration',
    outcome: 'success',
    detail: `Preservation plan ${planLabel(plan)} added`,
    note: `From ${fileName}, with SHA-256 ${sha256}.`,
  };
}

/** The approver may be somebody other than the person who enters the approval. */
export function planApproved(plan: Plan, approver: string, enteredBy: string): Happening {
  return {
    type: 'administration',
    outcome: 'success',
    detail: `Preservation plan ${planLabel(plan)} approved by ${approver}`,
    agents: approver === enteredBy ? [] : [agentOf('person', approver)],
  };
}
