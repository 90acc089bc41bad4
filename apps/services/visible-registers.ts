import type { Alert } from '../../domain/alerts/alert';
import { UsageError } from '../../domain/failures';
import { depositorCode } from '../../domain/package/identifiers';
import type { Document } from '../../domain/reports/document';
import { listAlerts } from './alerts';
import { type Caller, maySee } from './caller';
import { allowedDepositor } from './depositor-limit';
import { type DepositorView, showDepositor, summariseDepositors } from './depositors';
import { type AuditOrder, reportAudit } from './reports';

/** A limited user sees the alerts about their depositors' packages, and none about the archive as a whole. */
export async function visibleAlerts(caller: Caller, query: { closed: number }): Promise<Alert[]> {
  return (await listAlerts(caller, query)).filter(({ packageId }) => maySee(caller, packageId));
}

export async function visibleDepositors(caller: Caller): Promise<DepositorView[]> {
  return (await summariseDepositors(caller)).filter(({ number }) => maySee(caller, number));
}

export async function visibleDepositor(caller: Caller, reference: string): Promise<DepositorView> {
  return showDepositor(caller, depositorCode((await allowedDepositor(caller, reference, caller.depositors)).number));
}

export async function visibleAudit(caller: Caller, order: AuditOrder): Promise<Document> {
  if (order.verify && caller.depositors)
    throw new UsageError('whole-archive', 'The log is verified as a whole, and you are limited to some depositors.');
  return (await reportAudit(caller, { ...order, depositors: caller.depositors })).document;
}
