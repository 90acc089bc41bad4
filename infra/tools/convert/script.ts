import { z } from 'zod';
import type { ToolUse } from '../../../domain/formats/examination';
import type { Command } from '../process/run-program';
import { ScriptHost } from '../process/script-host';
import type { Limits } from '../process/time-limit';
import { ConversionFailed } from './recipe';

const Tool = z.object({ name: z.string(), version: z.string() });

/** A tool that stays running between files. Each answers the action `version`. */
export class Script {
  private readonly host: ScriptHost;
  private found: ToolUse | undefined;

  constructor(name: string, command: () => Promise<Command>) {
    this.host = new ScriptHost({ name, command });
  }

  async tool(limits: Limits): Promise<ToolUse> {
    return (this.found ??= await this.ask({ action: 'version' }, Tool, limits));
  }

  async ask<Result>(request: object, shape: z.ZodType<Result>, limits: Limits): Promise<Result> {
    const answer = await this.host.ask(request, shape, limits);
    if (answer.outcome === 'failed') throw new ConversionFailed(answer.reason);
    return answer.result;
  }

  close(): Promise<void> {
    return this.host.close();
  }
}
