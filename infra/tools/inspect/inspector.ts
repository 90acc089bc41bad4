import { basename } from 'node:path';
import { type Characterisation, type Examination, formatOf, notPerformed } from '../../../domain/formats/examination';
import { jointVerdict } from '../../../domain/formats/verdict';
import { mapConcurrently } from '../../bytes/concurrently';
import type { Settings } from '../../home/settings';
import { shippedFile } from '../../installation';
import type { Identified } from '../identify/siegfried';
import { JavaValidator } from '../java/java-validator';
import { pythonScript } from '../process/python-script';
import { ScriptHost } from '../process/script-host';
import { type Family, familyOf } from './families';
import { FfmpegDecoder } from './ffmpeg-decoder';
import { inspectRecording } from './recording';
import { type Report, reportFrom } from './report';

export type Inspection = Pick<Examination, 'validation' | 'characterisation'>;

type Check = (file: Identified, signal?: AbortSignal) => Promise<Report>;

const SCRIPTS = 'infra/tools/inspect/scripts';

/** Validation and characterisation: which tools read which formats. No tool starts before a file needs it. */
export class Inspector {
  private readonly running: { close(): Promise<void> }[];
  private readonly checks: Readonly<Record<Family, readonly Check[]>>;

  constructor(settings: Pick<Settings, 'tools'>) {
    const inPython = (name: string, group: 'core' | 'media', script: string): ScriptHost =>
      new ScriptHost({ name, command: () => pythonScript(group, `${SCRIPTS}/${script}`, settings.tools.python) });
    const inNode = (name: string, script: string): ScriptHost =>
      new ScriptHost({
        name,
        command: () => Promise.resolve({ program: process.execPath, args: [shippedFile(SCRIPTS, script)] }),
      });

    const media = inPython('the image and PDF reader', 'media', 'read_media.py');
    const markup = inPython('the XML parser', 'core', 'read_markup.py');
    const sharp = inNode('sharp', 'decode-image.mjs');
    const recordingTools = { mediaInfo: inNode('MediaInfo', 'mediainfo.mjs'), ffmpeg: new FfmpegDecoder(settings) };
    const jhove = new JavaValidator('jhove', settings);
    const veraPdf = new JavaValidator('verapdf', settings);
    this.running = [media, markup, sharp, recordingTools.mediaInfo, jhove, veraPdf];

    const read =
      (host: ScriptHost, reader = ''): Check =>
      (file, signal) =>
        reportFrom(host, reader, file, signal);
    const byJhove =
      (module: string): Check =>
      (file, signal) =>
        jhove.validate(file, module, signal);
    const play =
      (isCertain: boolean): Check =>
      (file, signal) =>
        inspectRecording(recordingTools, file, { isCertain, signal });
    const claimedPdfA: Check = (file, signal) => {
      const flavour = pdfAClaimOf(file);
      return flavour === undefined ? Promise.resolve({}) : veraPdf.validate(file, flavour, signal);
    };

    this.checks = {
      tiff: [read(media, 'tiff'), byJhove('TIFF-hul')],
      // JHOVE fails every BigTIFF.
      bigtiff: [read(media, 'tiff')],
      raw: [read(media, 'raw')],
      jpeg: [read(sharp), read(media, 'raster'), byJhove('JPEG-hul')],
      png: [read(sharp), read(media, 'png')],
      gif: [read(sharp), read(media, 'raster'), byJhove('GIF-hul')],
      webp: [read(sharp), read(media, 'raster')],
      bmp: [read(media, 'bmp')],
      jp2: [read(media, 'jp2')],
      pdf: [read(media, 'pdf'), byJhove('PDF-hul'), claimedPdfA],
      epub: [read(markup, 'epub')],
      xml: [read(markup, 'xml')],
      wave: [play(true), byJhove('WAVE-hul')],
      aiff: [play(true), byJhove('AIFF-hul')],
      recording: [play(true)],
      'possible recording': [play(false)],
    };
  }

  async inspect(file: Identified, signal?: AbortSignal): Promise<Inspection> {
    if (file.size === 0) return notInspected('the file is empty');
    const family = await familyOf(file);
    const checks = family === undefined ? [] : this.checks[family];
    const reports = await mapConcurrently(checks, checks.length, (check) => check(file, signal));

    const validations = reports.flatMap(({ validation }) => validation ?? []);
    const failure = validations.find((found) => found.outcome === 'not performed' && found.cause === 'tool failure');
    const described = reports.find(({ characterisation }) => characterisation)?.characterisation;
    const undescribed = failure?.outcome === 'not performed' ? failure : notPerformed('no tool describes this format');
    const inspection = {
      validation: jointVerdict(validations),
      characterisation: described ? withClaim(described, file) : undescribed,
    };
    return withoutFolders(inspection, file.path);
  }

  async close(): Promise<void> {
    await Promise.all(this.running.map((tool) => tool.close()));
  }
}

export function notInspected(reason: string): Inspection {
  return { validation: notPerformed(reason), characterisation: notPerformed(reason) };
}

/** PRONOM tells PDF/A by the claim in the file's XMP, and gives the part and level as the format's version. */
function pdfAClaimOf({ identification }: Identified): string | undefined {
  const format = formatOf(identification);
  return format?.name.includes('PDF/A') ? format.version : undefined;
}

function withClaim(characterisation: Characterisation, file: Identified): Characterisation {
  if (characterisation.outcome !== 'extracted' || characterisation.properties.medium !== 'document')
    return characterisation;
  return { ...characterisation, properties: { ...characterisation.properties, pdfA: pdfAClaimOf(file) } };
}

/** What the tools say ends up in the package, where a path of this machine means nothing. NUL cannot be stored at all. */
function withoutFolders(inspection: Inspection, path: string): Inspection {
  const clean = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replaceAll(path, () => basename(path)).replace(/[\p{Cc}\p{Cs}]+/gu, ' ') : value;
  return JSON.parse(JSON.stringify(inspection, clean)) as Inspection;
}
