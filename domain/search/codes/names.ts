export interface Names {
  readonly en: string;
  readonly es: string;
}

/** Looks names up in the Unicode locale data that comes with Node. */
export function namer(type: 'language' | 'region'): (code: string) => Names | undefined {
  const english = new Intl.DisplayNames('en', { type, fallback: 'none' });
  const spanish = new Intl.DisplayNames('es', { type, fallback: 'none' });
  return (code) => {
    const en = english.of(code);
    return en === undefined ? undefined : { en, es: spanish.of(code) ?? en };
  };
}
