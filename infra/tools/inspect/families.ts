import { open } from 'node:fs/promises';
import { extname } from 'node:path';
import { formatOf } from '../../../domain/formats/examination';
import type { Identified } from '../identify/siegfried';

/** The formats that the same tools can check. */
export type Family = keyof typeof FAMILIES;

interface Signs {
  /** Of the format's PUID, name, class or MIME type in PRONOM. Many formats have no MIME type. */
  readonly format: RegExp;
  /** For a file that PRONOM does not know. Many signatures include the end of the file, which a truncated one lacks. */
  readonly extensions: string;
}

/** The first that fits wins. */
const FAMILIES = {
  raw: {
    format: /Digital Negative|TIFF\/EP|Electronic Photography|(Canon|Nikon|Sony|Kodak|Hasselblad|Epson).* Raw|Pentax/i,
    extensions: '',
  },
  /** PRONOM takes some BigTIFF files for Zoomify images, which are a kind of BigTIFF. */
  bigtiff: { format: /^fmt\/(1917|898)$/, extensions: '' },
  tiff: { format: /^image\/tiff$/, extensions: 'tif tiff' },
  jpeg: { format: /^image\/jpeg$/, extensions: 'jpg jpeg' },
  png: { format: /^image\/(vnd\.mozilla\.a)?png$/, extensions: 'png' },
  gif: { format: /^image\/gif$/, extensions: 'gif' },
  webp: { format: /^image\/webp$|^WebP/, extensions: 'webp' },
  bmp: { format: /^image\/bmp$/, extensions: 'bmp' },
  jp2: { format: /^image\/jp[2x]$|^JPEG 2000 Codestream/, extensions: 'jp2 j2k j2c' },
  pdf2: { format: /^fmt\/(1129|191[012]|2052)$/, extensions: '' },
  pdf: { format: /^application\/pdf$/, extensions: 'pdf' },
  epub: { format: /^application\/epub\+zip$/, extensions: 'epub' },
  xml: { format: /^(application|text)\/xml$|^image\/svg\+xml$/, extensions: 'xml' },
  wave: { format: /^audio\/x-wav$|^RF64/, extensions: 'wav' },
  aiff: { format: /^Audio Interchange File Format/, extensions: 'aif aiff' },
  recording: {
    format: /^(application\/(mp4|mxf)|video\/(mp4|quicktime|x-msvideo|webm)|audio\/(mp4|flac))$|^Matroska/,
    extensions: 'mp3 flac m4a wma ogg mp4 m4v mov mkv webm avi mxf mpg mpeg wmv flv',
  },
  /** PRONOM's classes for sound and video also hold scores, playlists and projects, which no decoder is meant to read. */
  'possible recording': { format: /^(audio|video)\/|^(Audio|Video)(, |$)|Advanced Systems Format/, extensions: '' },
} satisfies Record<string, Signs>;

const ENTRIES = Object.entries(FAMILIES) as [Family, Signs][];

export async function familyOf({ path, identification, formatClass = '' }: Identified): Promise<Family | undefined> {
  const format = formatOf(identification);
  if (format && identification.outcome === 'identified') {
    const facts = [format.puid, format.name, format.mimeType ?? '', formatClass];
    const family = ENTRIES.find(([, signs]) => facts.some((fact) => signs.format.test(fact)))?.[0];
    // Such a match is a guess among the formats that share an extension, and must not condemn a file.
    if (identification.byExtensionOnly) return family === 'possible recording' ? family : familyByExtension(path);
    return family;
  }
  return familyByExtension(path);
}

async function familyByExtension(path: string): Promise<Family | undefined> {
  const extension = extname(path).slice(1).toLowerCase();
  const family = ENTRIES.find(([, signs]) => extension !== '' && signs.extensions.split(' ').includes(extension))?.[0];
  if (family === undefined || family === 'xml') return family;
  // Text under the name of an image is a file with the wrong extension, not a damaged image.
  return (await startsAsProse(path)) ? undefined : family;
}

async function startsAsProse(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  if (file === undefined) return false;
  const { buffer, bytesRead } = await file.read(Buffer.alloc(512)).finally(() => file.close());
  const start = buffer.toString('utf8', 0, bytesRead);
  return !start.includes('%PDF-') && !/[^\P{Cc}\s]|\uFFFD./u.test(start);
}
