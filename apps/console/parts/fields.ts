import type { SyntheticEvent } from 'react';

/** What a person has filled in, by the names of a form's fields. */
export interface Fields {
  /** As it was typed, and empty if nothing was. */
  text(name: string): string;
  /** Trimmed, and absent if nothing is left. */
  optional(name: string): string | undefined;
  /** Several optional ones at once. */
  some<Name extends string>(...names: Name[]): Partial<Record<Name, string>>;
  /** The values of the boxes that are ticked. */
  all(name: string): string[];
  /** Those of the allowed values that are chosen. */
  among<Value extends string>(name: string, allowed: readonly Value[]): Value[];
  checked(name: string): boolean;
  /** Of a field that is required. */
  file(name: string): File;
}

export function fieldsOf(form: HTMLFormElement | null): Fields {
  const data = new FormData(form ?? undefined);
  const all = (name: string): string[] => data.getAll(name).filter((value) => typeof value === 'string');
  const text = (name: string): string => all(name)[0] ?? '';
  const optional = (name: string): string | undefined => text(name).trim() || undefined;
  return {
    text,
    optional,
    all,
    some<Name extends string>(...names: Name[]) {
      const values: Partial<Record<Name, string>> = {};
      for (const name of names) values[name] = optional(name);
      return values;
    },
    among: (name, allowed) => allowed.filter((value) => all(name).includes(value)),
    checked: (name) => data.has(name),
    file(name) {
      const file = data.get(name);
      if (file instanceof File) return file;
      throw new Error(`The form has no file field "${name}".`);
    },
  };
}

export function submitted(event: SyntheticEvent<HTMLFormElement>): Fields {
  event.preventDefault();
  // React passes a dialog's events up to the form that opened it.
  event.stopPropagation();
  return fieldsOf(event.currentTarget);
}
