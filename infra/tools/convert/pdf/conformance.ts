import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { ToolUse } from '../../../../domain/formats/examination';
import type { Bench } from '../bench';
import { ConversionFailed, type Job } from '../recipe';

const PART = /pdfaid:part\s*(?:=\s*["']|>\s*)(\d)/;
const LEVEL = /pdfaid:conformance\s*(?:=\s*["']|>\s*)([A-Za-z])/;
const OVERLAP_CHARACTERS = 8192;

/** Ghostscript falls back to plain PDF with exit code 0. Without veraPDF, only the file's own claim is checked. */
export async function requirePdfA(bench: Bench, { result: path, limits }: Job): Promise<readonly ToolUse[]> {
  const claim = await claimOf(path);
  if (claim === undefined) throw new ConversionFailed('the result does not declare itself PDF/A');
  const { validation } = await bench.veraPdf.validate({ path, size: (await stat(path)).size }, claim, limits.signal);
  if (validation === undefined) return [];
  if (validation.outcome === 'valid') return validation.tools;
  const cause = validation.outcome === 'not performed' ? validation.reason : validation.messages[0];
  throw new ConversionFailed(`the result was not found to be valid PDF/A (${cause ?? 'no cause given'})`);
}

/** Such as `2b`. It stands in the XMP packet, which writers leave uncompressed so that it can be found this way. */
async function claimOf(path: string): Promise<string | undefined> {
  let [text, part, level] = ['', '', ''];
  for await (const chunk of createReadStream(path, 'latin1')) {
    text = text.slice(-OVERLAP_CHARACTERS) + String(chunk);
    part = PART.exec(text)?.[1] ?? part;
    level = LEVEL.exec(text)?.[1] ?? level;
  }
  return part === '' ? undefined : part + level.toLowerCase();
}
