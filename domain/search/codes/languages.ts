import { folded } from '../words';
import { namer, type Names } from './names';

export interface Language {
  /** Its shortest ISO 639 code. */
  readonly code: string;
  readonly names: Names;
}

const CODE = /^([a-z]{2,3})(?:[-_][a-z\d]{2,8})*$/;
const LETTERS = Array.from('abcdefghijklmnopqrstuvwxyz');

/** Names in common use that the locale data lacks. */
const ALSO_CALLED: Readonly<Record<string, readonly string[]>> = {
  es: ['castellano', 'Castilian'],
  eu: ['vasco', 'vascuence'],
  ca: ['valenciano', 'Valencian'],
  nl: ['holandés'],
};

const namesOf = namer('language');
let codesByName: Map<string, string> | undefined;

/** From a MARC or ISO 639 code, a language tag, or a name in Spanish or English. */
export function languageOf(text: string): Language | undefined {
  const given = CODE.exec(text.trim().toLowerCase())?.[1];
  const code = given === undefined ? codeCalled(text) : new Intl.Locale(given).baseName.split('-')[0];
  const names = code === undefined ? undefined : namesOf(code);
  return code === undefined || !names ? undefined : { code, names };
}

export function spellingsOf({ code, names }: Language): string[] {
  return [names.en, names.es, ...(ALSO_CALLED[code] ?? [])];
}

function codeCalled(name: string): string | undefined {
  codesByName ??= new Map(
    LETTERS.flatMap((first) => LETTERS.flatMap((second) => languageOf(first + second) ?? [])).flatMap((language) =>
      spellingsOf(language).map((spelling) => [folded(spelling), language.code] as const),
    ),
  );
  return codesByName.get(folded(name));
}
