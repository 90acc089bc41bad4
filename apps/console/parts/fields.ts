import type { SyntheticEvent } from 'react';

/** What a person has filled in, by the names of a form's fields. */
export interface Fields {
  /** As it was typed, and empty if nothing was. */
  text(name: string): string;
  /** Trimmed, and absent if nothing is left. */
  optional(name: string): string | undefined;
  /** Several optional ones at once. */
  some<Name extends string>(...names: Name[]): Partial<Record<Name, string>>;
  /** Those of the allowed values that are chosen. */
  among<Value extends string>(name: string, allowed: readonly Value[]): Value[];
  checked(name: string): boolean;
}

export function fieldsOf(form: HTMLFormElement | null): Fields {
  const data = new FormData(form ?? undefined);
  const text = (name: string): string => data.getAll(name).find((value) => typeof value === 'string') ?? '';
  const optional = (name: string): string | undefined => text(name).trim() || undefined;
  return {
    text,
    optional,
    some<Name extends string>(...names: Name[]) {
      const values: Partial<Record<Name, string>> = {};
      for (const name of names) values[name] = optional(name);
      return values;
    },
    among: (name, allowed) => allowed.filter((value) => data.getAll(name).includes(value)),
    checked: (name) => data.has(name),
  };
}

export function submitted(event: SyntheticEvent<HTMLFormElement>): Fields {
  event.preventDefault();
  // React passes a dialog's events up to the form that opened it.
  event.stopPropagation();
  return fieldsOf(event.currentTarget);
}
