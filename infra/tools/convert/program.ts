import type { ToolUse } from '../../../domain/formats/examination';
import { type ProgramExit, runProgram } from '../process/run-program';
import type { Limits } from '../process/time-limit';
import { ConversionFailed, NotInstalled } from './recipe';

/** A tool that takes one file to a run. */
export class Program {
  private found: ToolUse | undefined;

  constructor(
    private readonly name: string,
    private readonly path: () => Promise<string>,
    private readonly versionFlag: string,
  ) {}

  /** Its absence is not remembered, so it can be installed while a worker runs. */
  async tool(limits: Limits): Promise<ToolUse> {
    if (this.found) return this.found;
    const exit = await runProgram({ program: await this.path(), args: [this.versionFlag] }, limits);
    if (exit.outcome === 'failed') throw new NotInstalled(`${this.name} is not installed: ${exit.reason}`);
    const version = /^(?:\S+ version )?(\S+)/.exec(exit.stdout)?.[1];
    if (exit.exitCode !== 0 || !version) throw new NotInstalled(`${this.name} does not tell its version`);
    return (this.found = { name: this.name, version });
  }

  async run(args: readonly string[], limits: Limits): Promise<ProgramExit> {
    await this.tool(limits);
    const exit = await runProgram({ program: await this.path(), args }, limits);
    if (exit.outcome === 'failed') throw new ConversionFailed(exit.reason);
    return exit;
  }
}
