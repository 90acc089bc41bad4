import { z } from 'zod';
import type { ToolUse } from '../../../domain/formats/examination';
import { ScriptHost } from '../process/script-host';
import type { Limits } from '../process/time-limit';
import { ConversionFailed } from './recipe';

const Tool = z.object({ name: z.string(), version: z.string() });

/** A tool that stays running between files, and whose failure on a file fails that file's conversion. */
export class Script extends ScriptHost {
  private found: ToolUse | undefined;

  /** For a script that answers the action `version`. */
  async tool(limits: Limits): Promise<ToolUse> {
    return (this.found ??= await this.run({ action: 'version' }, Tool, limits));
  }

  async run<Result>(request: object, shape: z.ZodType<Result>, limits: Limits): Promise<Result> {
    const answer = await this.ask(request, shape, limits);
    if (answer.outcome === 'failed') throw new ConversionFailed(answer.reason.split('\n')[0]);
    return answer.result;
  }
}
