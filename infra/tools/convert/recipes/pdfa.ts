import { z } from 'zod';
import { shippedFile } from '../../../installation';
import { requirePdfA } from '../pdf/conformance';
import { ConversionFailed, type Recipe } from '../recipe';

const SETTINGS = [
  ...['-dSAFER', '-sDEVICE=pdfwrite', '-dPDFA=2', '-dPDFACompatibilityPolicy=1', '-sColorConversionStrategy=RGB'],
  '-dAutoRotatePages=/None',
  // By default, photographs would be compressed again as JPEG.
  ...['Color', 'Gray'].flatMap((kind) => [`-dAutoFilter${kind}Images=false`, `-d${kind}ImageFilter=/FlateEncode`]),
];

const Verdict = z.union([
  z.object({ difference: z.string() }),
  z.object({ pages: z.number(), characters: z.number(), leftBehind: z.array(z.string()) }),
]);

export const pdfa: Recipe = {
  tool: (bench) => bench.ghostscript.tool(),

  async make(bench, { source, result, limits }) {
    // Ghostscript reads a % in this name as the place for a page number.
    const output = `-sOutputFile=${result.replaceAll('%', '%%')}`;
    const intent = shippedFile('infra/tools/convert/pdf/output-intent.ps');
    const { exitCode, stdout, stderr } = await bench.ghostscript.run(
      ['-q', '-dBATCH', '-dNOPAUSE', ...SETTINGS, output, intent, source],
      limits,
    );
    if (exitCode !== 0) {
      const [firstWords] = `${stdout}${stderr}`.trim().split('\n');
      throw new ConversionFailed(`Ghostscript ended with exit code ${exitCode}${firstWords ? ` (${firstWords})` : ''}`);
    }
    return SETTINGS.join(' ');
  },

  async check(bench, job) {
    const { source, result, limits } = job;
    const verdict = await bench.pdfium.run({ action: 'compare', source, result }, Verdict, limits);
    if ('difference' in verdict) throw new ConversionFailed(verdict.difference);
    return {
      comparedWith: [await bench.pdfium.tool(limits), ...(await requirePdfA(bench, job))],
      significantProperties: [
        { type: 'page count', value: String(verdict.pages) },
        { type: 'text', value: `${verdict.characters} characters, identical but for white space` },
        { type: 'appearance', value: 'each page has the same size, and looks alike when drawn small' },
      ],
      leftBehind: verdict.leftBehind,
    };
  },
};
