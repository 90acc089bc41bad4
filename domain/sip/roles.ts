import { fold } from '../naming/clean';

export const OBJECT_ROLES = [
  'master',
  'colour-card',
  'derivative',
  'thumbnail',
  'raw',
  'subtitles',
  'control',
] as const;

/** The folders of an interactive work. Their files are kept as they are, whatever the preservation plan says. */
export const INTERACTIVE_ROLES = ['work', 'system', 'application', 'machine', 'documentation'] as const;

export type InteractiveRole = (typeof INTERACTIVE_ROLES)[number];

export type ObjectRole = (typeof OBJECT_ROLES)[number] | InteractiveRole;

export type Role = ObjectRole | 'metadata';

/** Where each role goes in the SIP. In the package, all but the metadata stands under `objetos/`. */
export const FOLDER_OF_ROLE: Readonly<Record<Role, string>> = {
  master: 'masteres',
  'colour-card': 'masteres/carta_color',
  derivative: 'derivados',
  thumbnail: 'miniaturas',
  raw: 'raws',
  subtitles: 'subtitulos',
  control: 'control',
  work: 'obra',
  system: 'so',
  application: 'ap',
  machine: 'vm',
  documentation: 'documentos',
  metadata: 'metadatos_recibidos',
};

/** A depositor's own folder names, which add to ours. */
export type FolderNames = Readonly<Record<string, Role>>;

const DELIVERED_FOLDERS: readonly (readonly [Role, string])[] = [
  ['master', 'masteres maestros master masters tif tiff'],
  ['colour-card', 'carta_color'],
  ['derivative', 'derivados derivatives access jpg jpgs jpeg jpegs pdf alto ocr epub mp3 mp4'],
  ['thumbnail', 'miniaturas thumbnails thumbs'],
  ['raw', 'raw raws'],
  ['subtitles', 'subtitulos subtitles'],
  ['control', 'control'],
  ['metadata', 'metadatos metadata metadatos_recibidos marc21 iso2709 mets mets_carga edm ese'],
];

/** Tells what a delivered folder's name says of the files in it. */
export function folderRoles(own: FolderNames): (name: string) => Role | undefined {
  const roles = new Map([
    ...DELIVERED_FOLDERS.flatMap(([role, names]) => names.split(' ').map((name) => [name, role] as const)),
    ...Object.entries(own).map(([name, role]) => [fold(name), role] as const),
  ]);
  return (name) => roles.get(fold(name));
}

export function isInteractiveRole(role: Role): role is InteractiveRole {
  return INTERACTIVE_ROLES.some((each) => each === role);
}
