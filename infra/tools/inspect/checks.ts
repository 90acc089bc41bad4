import { formatOf } from '../../../domain/formats/examination';
import type { ImageCompression } from '../../../domain/formats/properties';
import { jointVerdict } from '../../../domain/formats/verdict';
import type { Identified } from '../identify/siegfried';
import type { JavaValidator } from '../java/java-validator';
import type { ScriptHost } from '../process/script-host';
import type { Family } from './families';
import { inspectRecording, type RecordingTools } from './recording';
import { type Report, reportFrom } from './report';

export interface Tools extends RecordingTools {
  /** Images and PDF. */
  readonly media: ScriptHost;
  readonly markup: ScriptHost;
  readonly sharp: ScriptHost;
  readonly jhove: JavaValidator;
  readonly veraPdf: JavaValidator;
}

type Check = (tools: Tools, file: Identified, signal?: AbortSignal) => Promise<Report>;

/** tifffile's decoders for these make the best of damaged data, and say nothing. */
const FORGIVING: readonly ImageCompression[] = ['ccitt-rle', 'ccitt-g3', 'ccitt-g4', 'jpeg'];

function read(host: 'media' | 'markup' | 'sharp', reader = ''): Check {
  return (tools, file, signal) => reportFrom(tools[host], reader, file, signal);
}

function jhove(module: string): Check {
  return (tools, file, signal) => tools.jhove.validate(file, module, signal);
}

function play(isCertain: boolean): Check {
  return (tools, file, signal) => inspectRecording(tools, file, { isCertain, signal });
}

const readTiff: Check = async (tools, file, signal) => {
  const report = await reportFrom(tools.media, 'tiff', file, signal);
  const properties = report.characterisation?.outcome === 'extracted' ? report.characterisation.properties : undefined;
  if (properties?.medium !== 'image' || !properties.pages.some((page) => FORGIVING.includes(page.compression))) {
    return report;
  }
  const second = await reportFrom(tools.sharp, 'tiff', file, signal);
  return { ...report, validation: jointVerdict([report, second].flatMap(({ validation }) => validation ?? [])) };
};

const readPdf: Check = async (tools, file, signal) => {
  const report = await reportFrom(tools.media, 'pdf', file, signal);
  const described = report.characterisation;
  if (described?.outcome !== 'extracted' || described.properties.medium !== 'document') return report;
  return { ...report, characterisation: { ...described, properties: { ...described.properties, pdfA: pdfAOf(file) } } };
};

const veraPdf: Check = (tools, file, signal) => {
  const claim = pdfAOf(file);
  return claim === undefined ? Promise.resolve({}) : tools.veraPdf.validate(file, claim, signal);
};

/** PRONOM tells PDF/A by the claim in the file's XMP, and gives the part and level as the format's version. */
function pdfAOf({ identification }: Identified): string | undefined {
  const format = formatOf(identification);
  return format?.name.includes('PDF/A') ? format.version : undefined;
}

/** Which tools read which formats. JHOVE reads structure alone, so it never stands in for a decode. */
export const CHECKS: Readonly<Record<Family, readonly Check[]>> = {
  tiff: [readTiff, jhove('TIFF-hul')],
  // JHOVE fails every BigTIFF.
  bigtiff: [readTiff],
  raw: [read('media', 'raw')],
  jpeg: [read('sharp'), read('media', 'raster'), jhove('JPEG-hul')],
  png: [read('sharp'), read('media', 'png')],
  gif: [read('sharp'), read('media', 'raster'), jhove('GIF-hul')],
  webp: [read('sharp'), read('media', 'raster')],
  bmp: [read('media', 'bmp')],
  jp2: [read('media', 'jp2')],
  pdf: [readPdf, jhove('PDF-hul'), veraPdf],
  // JHOVE finds no header in PDF 2.0.
  pdf2: [readPdf, veraPdf],
  epub: [read('markup', 'epub')],
  xml: [read('markup', 'xml')],
  wave: [play(true), jhove('WAVE-hul')],
  aiff: [play(true), jhove('AIFF-hul')],
  recording: [play(true)],
  'possible recording': [play(false)],
};
