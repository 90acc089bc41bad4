import headings from './headings.json';
import spanish from './spanish.json';

/** An English text that has a translation. One that has none does not compile. */
export type Phrase = keyof typeof spanish;

export type Language = 'en' | 'es';

const KEY = 'legajo.language';

export const language: Language = (localStorage.getItem(KEY) ?? navigator.language).startsWith('es') ? 'es' : 'en';

export function switchLanguage(to: Language): void {
  localStorage.setItem(KEY, to);
  location.reload();
}

/** For the code of an alert's cause, a problem or a refusal. English needs none, and a rare code has none. */
export function headingOf(code = ''): string | undefined {
  return language === 'es' ? (headings as Readonly<Record<string, string>>)[code] : undefined;
}

/** `{name}` stands for a value, and `{name|file|files}` for a number with the noun that agrees with it. */
export function t(phrase: Phrase, values: Readonly<Record<string, string | number>> = {}): string {
  return (language === 'es' ? spanish[phrase] : phrase).replace(/\{(.+?)\}/g, (_, slot: string) => {
    const [name = '', one, many] = slot.split('|');
    const value = values[name] ?? '';
    const text = value.toLocaleString(language);
    return one === undefined ? text : `${text} ${value === 1 ? one : (many ?? one)}`;
  });
}
