import { basename } from 'node:path';
import { type Examination, notPerformed } from '../../../domain/formats/examination';
import { jointVerdict } from '../../../domain/formats/verdict';
import { mapConcurrently } from '../../bytes/concurrently';
import type { Settings } from '../../home/settings';
import { shippedFile } from '../../installation';
import type { Identified } from '../identify/siegfried';
import { JavaValidator } from '../java/java-validator';
import { pythonScript } from '../process/python-script';
import { ScriptHost } from '../process/script-host';
import { CHECKS, type Tools } from './checks';
import { familyOf } from './families';
import { FfmpegDecoder } from './ffmpeg-decoder';

type Inspection = Pick<Examination, 'validation' | 'characterisation'>;

const SCRIPTS = 'infra/tools/inspect/scripts';

/** Validation and characterisation. No tool starts before a file needs it. */
export class Inspector {
  private readonly tools: Tools;

  constructor(settings: Pick<Settings, 'tools'>) {
    const inPython = (name: string, group: 'core' | 'media', script: string): ScriptHost =>
      new ScriptHost({ name, command: () => pythonScript(group, `${SCRIPTS}/${script}`, settings.tools.python) });
    const inNode = (name: string, script: string): ScriptHost =>
      new ScriptHost({
        name,
        command: () => Promise.resolve({ program: process.execPath, args: [shippedFile(SCRIPTS, script)] }),
      });

    this.tools = {
      media: inPython('the image and PDF reader', 'media', 'read_media.py'),
      markup: inPython('the XML parser', 'core', 'read_markup.py'),
      sharp: inNode('sharp', 'decode-image.mjs'),
      mediaInfo: inNode('MediaInfo', 'mediainfo.mjs'),
      ffmpeg: new FfmpegDecoder(settings),
      jhove: new JavaValidator('jhove', settings),
      veraPdf: new JavaValidator('verapdf', settings),
    };
  }

  async inspect(file: Identified, signal?: AbortSignal): Promise<Inspection> {
    if (file.size === 0) return notInspected('the file is empty');
    const family = await familyOf(file);
    const checks = family === undefined ? [] : CHECKS[family];
    const reports = await mapConcurrently(checks, checks.length, (check) => check(this.tools, file, signal));

    const validations = reports.flatMap(({ validation }) => validation ?? []);
    const failure = validations
      .filter((validation) => validation.outcome === 'not performed')
      .find(({ cause }) => cause === 'tool failure');
    const described = reports.find(({ characterisation }) => characterisation)?.characterisation;
    const characterisation = described ?? failure ?? notPerformed('no tool describes this format');
    return fitForRecord({ validation: jointVerdict(validations), characterisation }, file.path);
  }

  async close(): Promise<void> {
    const { media, markup, sharp, mediaInfo, jhove, veraPdf } = this.tools;
    await Promise.all([media, markup, sharp, mediaInfo, jhove, veraPdf].map((tool) => tool.close()));
  }
}

export function notInspected(reason: string): Inspection {
  return { validation: notPerformed(reason), characterisation: notPerformed(reason) };
}

/** In a package a path of this machine means nothing, and the catalogue cannot hold NUL or half a surrogate pair. */
function fitForRecord(inspection: Inspection, path: string): Inspection {
  const clean = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replaceAll(path, () => basename(path)).replace(/[\p{Cc}\p{Cs}]+/gu, ' ') : value;
  return JSON.parse(JSON.stringify(inspection, clean)) as Inspection;
}
