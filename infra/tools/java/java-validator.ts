import { z } from 'zod';
import { notPerformed } from '../../../domain/formats/examination';
import type { Settings } from '../../home/settings';
import type { ExaminedFile } from '../examined-file';
import type { Report } from '../inspect/report';
import { ScriptHost } from '../process/script-host';
import { timeLimitFor } from '../process/time-limit';
import { hostCommand } from './host-command';
import { JAVA_TOOLS, type JavaTool } from './jars';

const Verdict = z.object({
  version: z.string(),
  settings: z.string(),
  outcome: z.enum(['valid', 'not valid', 'not well-formed', 'undetermined']),
  messages: z.array(z.string()),
});

const SLOWEST_BYTES_PER_SECOND = 100_000;

/** JHOVE or veraPDF, kept running between files. Where it is not installed it has nothing to say. */
export class JavaValidator {
  private host: Promise<ScriptHost | undefined> | undefined;

  constructor(
    private readonly tool: JavaTool,
    private readonly settings: Pick<Settings, 'tools'>,
  ) {}

  /** The rules are a JHOVE module, such as `TIFF-hul`, or a level of PDF/A, such as `2b`. */
  async validate({ path, size }: ExaminedFile, rules: string, signal?: AbortSignal): Promise<Report> {
    const host = await (this.host ??= this.findHost());
    if (host === undefined) return {};
    const limits = { timeLimitMs: timeLimitFor(size, SLOWEST_BYTES_PER_SECOND), signal };
    const answer = await host.ask({ path, rules }, Verdict, limits);
    if (answer.outcome === 'failed') return { validation: notPerformed(answer.reason, 'tool failure') };

    const { name } = JAVA_TOOLS[this.tool];
    const { outcome, messages, version, settings } = answer.result;
    if (outcome === 'undetermined') return { validation: notPerformed(`${name} reached no verdict`, 'tool failure') };
    return { validation: { outcome, tools: [{ name, version, settings }], messages } };
  }

  async close(): Promise<void> {
    await (await this.host)?.close();
  }

  private async findHost(): Promise<ScriptHost | undefined> {
    const found = await hostCommand(this.tool, this.settings);
    if (found.outcome === 'missing') return undefined;
    const { name } = JAVA_TOOLS[this.tool];
    return new ScriptHost({ name, command: () => Promise.resolve(found.command), processes: 1 });
  }
}
