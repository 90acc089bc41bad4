import type { Happening } from '../premis/occasion';
import type { Alert } from './alert';

// What people do about alerts. What the archive raises and closes by itself follows from other events.

export function alertRaised(alert: Alert): Happening {
  return happened(alert, 'raised', `Severity: ${alert.severity}\nAffects: ${alert.affects}\nAdvice: ${alert.advice}`);
}

export function alertAcknowledged(alert: Alert, note?: string): Happening {
  return happened(alert, 'acknowledged', note);
}

export function alertClosed(alert: Alert, reason: string): Happening {
  return happened(alert, 'closed', reason);
}

function happened({ id, summary }: Alert, what: string, note?: string): Happening {
  return { type: 'administration', outcome: 'success', detail: `Alert ${id} ${what}: ${summary}`, note };
}
