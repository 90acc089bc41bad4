export const SEVERITIES = ['notice', 'warning', 'critical'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** Something that needs a person, before it is recorded. */
export interface Concern {
  /** Names the cause and what it affects. While an alert with this key is open, no other is raised. */
  readonly key: string;
  /** Stable, in kebab case. */
  readonly cause: string;
  readonly severity: Severity;
  /** What is wrong. */
  readonly summary: string;
  /** What it affects. */
  readonly affects: string;
  /** What to do. */
  readonly advice: string;
  readonly packageId?: string;
}

export interface Alert extends Concern {
  readonly id: string;
  readonly raisedAt: Date;
  readonly acknowledgedBy?: string;
  readonly acknowledgedAt?: Date;
  readonly closedAt?: Date;
  /** Whether a person may close it now. */
  readonly closable: boolean;
  /** The channels that it has gone out by. */
  readonly sentBy: readonly string[];
}

/** The gravest first, and otherwise as they came. */
export function byGravity(one: Concern, other: Concern): number {
  return SEVERITIES.indexOf(other.severity) - SEVERITIES.indexOf(one.severity);
}

export function isCritical({ severity }: Concern): boolean {
  return severity === 'critical';
}
