import { UsageError } from '../failures';
import type { FileUse } from '../mets/package-description';
import {
  CONTROL_FILES_PATH,
  isObjectPath,
  OBJECTS_PATH,
  packageNameIn,
  RECEIVED_METADATA_PATH,
} from '../package/layout';

interface BagFile {
  /** From the bag's root. */
  readonly path: string;
  readonly use?: FileUse;
  readonly mimeType?: string;
}

type Test = (file: BagFile) => boolean;

const UNIDENTIFIED = 'application/octet-stream';

function under(folder: string): Test {
  return ({ path }) => path.startsWith(`${folder}/`);
}

/** What a file is counts for more than what it is called, so its extension speaks only where its type is unknown. */
function format(type: RegExp, extension: RegExp): Test {
  return (file) => {
    const { path, mimeType = UNIDENTIFIED } = file;
    return isObjectPath(path) && (mimeType === UNIDENTIFIED ? extension.test(path) : type.test(mimeType));
  };
}

/** Some containers, such as Matroska and MXF, have no media type that tells. Their group does. */
function recording(medium: 'audio' | 'video', extension: RegExp): Test {
  const hasFormat = format(new RegExp(`^${medium}/`), extension);
  return (file) => (/ (audio|video)$/.test(file.use ?? '') ? file.use?.endsWith(medium) === true : hasFormat(file));
}

const TESTS = {
  tiff: format(/^image\/tiff\b/, /\.tiff?$/),
  jpeg: format(/^image\/jpeg\b/, /\.jpe?g$/),
  pdf: format(/^application\/pdf\b/, /\.pdf$/),
  epub: (file) => file.use === 'epub' || format(/^application\/epub\+zip\b/, /\.epub$/)(file),
  ocr: ({ use }) => use === 'Alto ocr',
  audio: recording('audio', /\.(wav|aiff?|flac|mp3|m4a|oga|opus)$/),
  video: recording('video', /\.(mkv|mxf|mov|mp4|avi|webm|dv)$/),
  masters: (file) => file.use?.startsWith('master ') === true || file.use === 'color card',
  derivatives: under(`${OBJECTS_PATH}/derivados`),
  'aip-metadata': ({ path }) => packageNameIn(path) !== undefined,
  'sip-metadata': (file) => under(RECEIVED_METADATA_PATH)(file) || under(CONTROL_FILES_PATH)(file),
} satisfies Record<string, Test>;

export type ExportKind = keyof typeof TESTS;

export const EXPORT_KINDS = Object.keys(TESTS) as ExportKind[];

/** From a list as a person types it: `tiff, PDF`. */
export function kindsIn(list: string): ExportKind[] {
  const words = list.split(/[\s,;]+/).filter(Boolean);
  const kinds = (words.length === 0 ? [list] : words).map((word) => {
    const kind = EXPORT_KINDS.find((known) => known === word.toLowerCase().replace('_', '-'));
    if (kind) return kind;
    throw new UsageError('unknown-kind', `"${word}" is no kind of file. The kinds are ${EXPORT_KINDS.join(', ')}.`);
  });
  return [...new Set(kinds)];
}

export function filesOfKinds<File extends BagFile>(files: readonly File[], kinds: readonly ExportKind[]): File[] {
  return files.filter((file) => kinds.some((kind) => TESTS[kind](file)));
}
