import { UsageError } from '../../domain/failures';
import { isError } from '../../domain/problem';
import { auditLog, type AuditReport } from '../../infra/ledger/audit';
import type { Context } from './context';

export interface LogVerdict extends AuditReport {
  readonly intact: boolean;
}

/** `against` is a digest that an earlier verification gave. */
export async function verifyLog({ archive }: Context, against?: string, signal?: AbortSignal): Promise<LogVerdict> {
  const kept = against?.trim().toLowerCase();
  if (kept !== undefined && !/^[0-9a-f]{64}$/.test(kept)) {
    throw new UsageError(
      'bad-digest',
      `"${against}" is no digest. Give the 64 hexadecimal digits that an audit printed.`,
    );
  }
  const report = await auditLog(archive, kept, signal);
  return { intact: !report.problems.some(isError), ...report };
}
