import { Outage } from '../../../domain/failures';
import type { Settings } from '../../home/settings';
import { toolboxStatus } from '../../toolbox/toolbox';
import { timeLimitFor } from '../process/time-limit';
import { Bench } from './bench';
import { CannotConvert, ConversionFailed } from './recipe';

export interface ConverterStatus {
  readonly name: string;
  readonly purpose: string;
  /** Absent when the tool is not there. */
  readonly version?: string;
  readonly howToGet: string;
}

const FROM_TOOLBOX = 'It is installed on first need, or now with "legajo doctor --install".';

/** Installs nothing. */
export async function describeConverters(settings: Pick<Settings, 'tools'>): Promise<ConverterStatus[]> {
  const bench = new Bench(settings);
  const { installed } = toolboxStatus('media');

  async function versionOf(tool: Exclude<keyof Bench, 'close'>, mayBeThere = true): Promise<string | undefined> {
    try {
      return mayBeThere ? (await bench[tool].tool({ timeLimitMs: timeLimitFor(0) })).version : undefined;
    } catch (thrown) {
      if (thrown instanceof CannotConvert || thrown instanceof ConversionFailed || thrown instanceof Outage)
        return undefined;
      throw thrown;
    }
  }

  const [imagecodecs, sharp, ffmpeg, ghostscript, pdfium] = await Promise.all([
    versionOf('imagecodecs', installed),
    versionOf('sharp'),
    versionOf('ffmpeg', installed || settings.tools.ffmpeg !== undefined),
    versionOf('ghostscript'),
    versionOf('pdfium', installed),
  ]).finally(() => bench.close());

  return [
    { name: 'imagecodecs', purpose: 'converts images to TIFF', version: imagecodecs, howToGet: FROM_TOOLBOX },
    {
      name: 'sharp',
      purpose: 'compares images, and makes JPEG derivatives',
      version: sharp,
      howToGet: 'It comes with Legajo: install Legajo again.',
    },
    {
      name: 'ffmpeg',
      purpose: 'converts sound and video',
      version: ffmpeg,
      howToGet: `${FROM_TOOLBOX} To use another, set tools.ffmpeg.`,
    },
    {
      name: 'Ghostscript',
      purpose: 'converts PDF to PDF/A',
      version: ghostscript,
      howToGet: 'Install the package "ghostscript", or set tools.ghostscript.',
    },
    { name: 'PDFium', purpose: 'compares PDF files', version: pdfium, howToGet: FROM_TOOLBOX },
  ];
}
