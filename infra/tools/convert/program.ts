import type { ToolUse } from '../../../domain/formats/examination';
import { type ProgramExit, runProgram } from '../process/run-program';
import type { Limits } from '../process/time-limit';
import { versionOf } from '../process/version-of';
import { ConversionFailed, NotInstalled } from './recipe';

/** A tool that takes one file to a run. */
export class Program {
  private found: ToolUse | undefined;

  constructor(
    private readonly name: string,
    private readonly path: () => Promise<string>,
    private readonly version: { readonly flag: string; readonly pattern: RegExp },
  ) {}

  /** Its absence is not remembered, so it can be installed while a worker runs. */
  async tool(): Promise<ToolUse> {
    if (this.found) return this.found;
    const version = await versionOf({ program: await this.path(), args: [this.version.flag] }, this.version.pattern);
    if (version === undefined) throw new NotInstalled(`${this.name} is not installed`);
    return (this.found = { name: this.name, version });
  }

  async run(args: readonly string[], limits: Limits): Promise<ProgramExit> {
    await this.tool();
    const exit = await runProgram({ program: await this.path(), args }, limits);
    if (exit.outcome === 'failed') throw new ConversionFailed(exit.reason);
    return exit;
  }
}
