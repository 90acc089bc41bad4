import { depositorCode } from '../package/identifiers';
import type { Happening } from '../premis/occasion';
import type { Depositor } from './depositor';

/** Each field as the log shows it. A record is shown whole, so that the log keeps one that is later replaced. */
const FIELDS: Readonly<Record<string, (depositor: Depositor) => string | undefined>> = {
  name: ({ name }) => name,
  contacts: ({ contacts }) => contacts.join('; '),
  custody: ({ custody }) => custody?.xml.markup,
  rights: ({ rights }) => rights?.xml.markup,
  'folder names': ({ folderNames }) => folderNamesInWords(folderNames),
  plan: ({ plan }) => plan,
};

export function folderNamesInWords(folderNames: Depositor['folderNames']): string {
  return Object.entries(folderNames)
    .map(([name, role]) => `${name}=${role}`)
    .sort()
    .join('; ');
}

export function depositorAdded({ number, name }: Depositor): Happening {
  return { type: 'administration', outcome: 'success', detail: `Depositor ${depositorCode(number)} added: ${name}` };
}

/** An event for each field that differs. */
export function depositorChanged(before: Depositor, after: Depositor): Happening[] {
  const shown = (value?: string): string => (value ? `"${value}"` : 'not set');
  return Object.entries(FIELDS)
    .filter(([, valueOf]) => valueOf(before) !== valueOf(after))
    .map(([field, valueOf]) => ({
      type: 'administration',
      about: field,
      outcome: 'success',
      detail: `Depositor ${depositorCode(after.number)}: ${field} changed`,
      note: `It was ${shown(valueOf(before))}, and is now ${shown(valueOf(after))}.`,
    }));
}
