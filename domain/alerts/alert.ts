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
