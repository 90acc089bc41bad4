/** Each field, with the Spanish name that a query may use in its place. */
export const SPANISH_NAMES = {
  id: 'identificador',
  title: 'titulo',
  author: 'autor',
  place: 'lugar',
  language: 'idioma',
  publisher: 'editor',
  date: 'fecha',
  subject: 'materia',
  library: 'biblioteca',
  shelfmark: 'signatura',
  type: 'tipo',
  description: 'descripcion',
  provenance: 'procedencia',
  digitized: 'digitalizado',
  file: 'fichero',
  format: 'formato',
  filedate: 'fechafichero',
} as const;

export type Field = keyof typeof SPANISH_NAMES;

export const FIELDS = Object.keys(SPANISH_NAMES) as readonly Field[];

export const DATE_FIELDS = ['date', 'digitized', 'filedate'] as const;

export type DateField = (typeof DATE_FIELDS)[number];

/** One value of one field. A phrase is found within a value, never across two. */
export type Statement = readonly [field: Field, text: string];

export function isDateField(field: Field | undefined): field is DateField {
  return DATE_FIELDS.some((each) => each === field);
}

export function textsOf(statements: readonly Statement[], field: Field): string[] {
  return [...new Set(statements.filter(([each]) => each === field).map(([, text]) => text))];
}
