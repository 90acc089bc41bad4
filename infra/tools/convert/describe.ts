import { Outage } from '../../../domain/failures';
import type { Settings } from '../../home/settings';
import { toolboxStatus } from '../../toolbox/toolbox';
import type { ToolDescription } from '../describe-tools';
import { timeLimitFor } from '../process/time-limit';
import { Bench } from './bench';
import type { Program } from './program';
import { ConversionFailed, NotInstalled } from './recipe';
import type { Script } from './script';

const MEND_TOOLBOX = 'It does not start. Delete the toolbox folder in the cache, and run "legajo doctor --install".';

/** Starts each tool to ask for its version. Nothing is fetched. */
export async function describeConverters(settings: Pick<Settings, 'tools'>): Promise<ToolDescription[]> {
  const bench = new Bench(settings);
  const { installed } = toolboxStatus('media');
  const fromToolbox: typeof described = (name, purpose, tool, advice) =>
    installed
      ? described(name, purpose, tool, advice)
      : Promise.resolve({
          name,
          purpose,
          status: 'on first need',
          advice: 'Run "legajo doctor --install" to get it now.',
        });
  const ffmpeg = settings.tools.ffmpeg === undefined ? fromToolbox : described;

  return Promise.all([
    fromToolbox('imagecodecs', 'converting images to TIFF', bench.imagecodecs, MEND_TOOLBOX),
    described(
      'sharp',
      'comparing images, and making JPEG derivatives',
      bench.sharp,
      'It comes with Legajo: install Legajo again.',
    ),
    ffmpeg(
      'ffmpeg',
      'converting sound and video',
      bench.ffmpeg,
      'It does not start. Check tools.ffmpeg in legajo.yaml.',
    ),
    described(
      'Ghostscript',
      'converting to PDF/A',
      bench.ghostscript,
      'Install it (on Debian or Ubuntu: apt install ghostscript), or give tools.ghostscript in legajo.yaml.',
    ),
    fromToolbox('PDFium (pypdfium2)', 'comparing PDF', bench.pdfium, MEND_TOOLBOX),
  ]).finally(() => bench.close());
}

async function described(
  name: string,
  purpose: string,
  tool: Program | Script,
  advice: string,
): Promise<ToolDescription> {
  try {
    const { version } = await tool.tool({ timeLimitMs: timeLimitFor(0) });
    return { name, purpose, status: 'in use', version };
  } catch (thrown) {
    const isMissing = thrown instanceof NotInstalled || thrown instanceof ConversionFailed || thrown instanceof Outage;
    if (!isMissing) throw thrown;
    return { name, purpose, status: 'missing', advice };
  }
}
