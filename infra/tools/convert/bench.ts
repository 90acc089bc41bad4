import type { Settings } from '../../home/settings';
import { shippedFile } from '../../installation';
import { JavaValidator } from '../java/java-validator';
import { FFMPEG_VERSION, ffmpegPath } from '../process/ffmpeg-path';
import { pythonScript } from '../process/python-script';
import type { ScriptHost } from '../process/script-host';
import { Program } from './program';
import { Script } from './script';

/** The tools that the recipes share. None starts before it is needed, and each script then serves many files. */
export class Bench {
  readonly ffmpeg: Program;
  readonly ghostscript: Program;
  readonly imagecodecs: Script;
  readonly pdfium: Script;
  /** In a process of its own, so that an image which crashes libvips does not take the worker with it. */
  readonly sharp = inNode('sharp', 'dist/infra/tools/convert/image/sharp-script.js');
  // These three read a result as its source was read when it was examined.
  readonly mediaInfo = inNode('MediaInfo', 'infra/tools/inspect/scripts/mediainfo.mjs');
  readonly tagReader: ScriptHost;
  readonly veraPdf: JavaValidator;

  constructor(settings: Pick<Settings, 'tools'>) {
    const { python, ghostscript = 'gs' } = settings.tools;
    const inPython = (name: string, script: string): Script =>
      new Script({ name, command: () => pythonScript('media', script, python) });
    this.ffmpeg = new Program('ffmpeg', () => ffmpegPath(settings), { flag: '-version', pattern: FFMPEG_VERSION });
    this.ghostscript = new Program('Ghostscript', () => Promise.resolve(ghostscript), {
      flag: '--version',
      pattern: /^(\d[\d.]+)/,
    });
    this.imagecodecs = inPython('imagecodecs', 'infra/tools/convert/image/images.py');
    this.pdfium = inPython('PDFium', 'infra/tools/convert/pdf/compare_pdf.py');
    this.tagReader = inPython('the TIFF reader', 'infra/tools/inspect/scripts/read_media.py');
    this.veraPdf = new JavaValidator('verapdf', settings);
  }

  async close(): Promise<void> {
    const running = [this.imagecodecs, this.pdfium, this.sharp, this.mediaInfo, this.tagReader, this.veraPdf];
    await Promise.all(running.map((tool) => tool.close()));
  }
}

function inNode(name: string, script: string): Script {
  return new Script({
    name,
    command: () => Promise.resolve({ program: process.execPath, args: [shippedFile(script)] }),
  });
}
