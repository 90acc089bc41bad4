export const MAX_NAME = 128;

/** Short enough that `<work>-<uuid>/data/mets-<work>-<uuid>.xml` fits in Windows' 259 characters. */
const MAX_WORK_NAME = 80;

const EXTENSION = /^(.+)\.([A-Za-z0-9]{1,12})[ .]*$/s;
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

export interface SplitName {
  readonly stem: string;
  /** In lower case and with its dot, or empty. */
  readonly extension: string;
}

export function splitName(name: string): SplitName {
  const [, stem = name, extension] = EXTENSION.exec(name) ?? [];
  return { stem, extension: extension === undefined ? '' : `.${extension.toLowerCase()}` };
}

/** For a stem or a folder. `name` is in the form of a delivered path, so each `%XX` is one character to replace. */
export function cleanName(name: string, room = MAX_NAME): string {
  const clean = dropAccents(name)
    .replace(/%[0-9A-F]{2}|[^A-Za-z0-9_-]/gu, '_')
    .slice(0, room);
  return clean === '' || DEVICE_NAME.test(clean) ? `${clean}_` : clean;
}

export function cleanFileName(name: string): string {
  const { stem, extension } = splitName(name);
  return cleanName(stem, MAX_NAME - extension.length) + extension;
}

export function cleanWorkName(name: string): string {
  return cleanName(name, MAX_WORK_NAME);
}

/** The form in which names are compared when case, accents and the kind of separator do not matter. */
export function fold(name: string): string {
  return dropAccents(name).toLowerCase().trim().replace(/[ -]/g, '_');
}

function dropAccents(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC');
}
