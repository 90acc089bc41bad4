import type { Settings } from '../../home/settings';
import { shippedFile } from '../../installation';
import { ffmpegPath } from '../process/ffmpeg-path';
import { pythonScript } from '../process/python-script';
import { Program } from './program';
import { Script } from './script';

/** The tools that the recipes share. None starts before it is needed, and each script then serves many files. */
export class Bench {
  readonly ffmpeg: Program;
  readonly ghostscript: Program;
  readonly imagecodecs = new Script('imagecodecs', () => pythonScript('media', 'infra/tools/convert/image/images.py'));
  readonly pdfium = new Script('PDFium', () => pythonScript('media', 'infra/tools/convert/pdf/compare_pdf.py'));
  // In a process of its own, so that an image which crashes libvips does not take the worker with it.
  readonly sharp = new Script('sharp', () =>
    Promise.resolve({
      program: process.execPath,
      args: [shippedFile('dist/infra/tools/convert/image/sharp-script.js')],
    }),
  );

  constructor(settings: Pick<Settings, 'tools'>) {
    this.ffmpeg = new Program('ffmpeg', () => ffmpegPath(settings), '-version');
    this.ghostscript = new Program(
      'Ghostscript',
      () => Promise.resolve(settings.tools.ghostscript ?? 'gs'),
      '--version',
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.imagecodecs, this.pdfium, this.sharp].map((script) => script.close()));
  }
}
