/** A failure that we foresaw. Its message says what is wrong, where, and what to do, and is shown without a stack. */
export abstract class Failure extends Error {
  constructor(
    /** Stable, in kebab case. */
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** The call or the configuration is wrong. Trying again cannot help. Exit code 2. */
export class UsageError extends Failure {}

/** What was read is wrong: a malformed record, a damaged package. Trying again cannot help. Exit code 1. */
export class BadInput extends Failure {}

/** A service, store or disc cannot be used now. A run waits and tries again; a command ends with exit code 2. */
export class Outage extends Failure {}

export function messageOf(thrown: unknown): string {
  return hasProperty(thrown, 'message') && thrown.message !== '' ? thrown.message : (codeOf(thrown) ?? String(thrown));
}

/** The `code` of a system or library error, such as `ENOENT`. */
export function codeOf(thrown: unknown): string | undefined {
  return hasProperty(thrown, 'code') ? thrown.code : undefined;
}

// By shape, not by `instanceof`: errors that come from another thread or realm are of another Error class.
function hasProperty<Key extends string>(value: unknown, key: Key): value is Record<Key, string> {
  return typeof value === 'object' && value !== null && typeof Reflect.get(value, key) === 'string';
}
