import type { Settings } from '../../infra/home/settings';
import { describeSchemas, describeServices } from '../../infra/services/describe-services';
import { toolbox } from '../../infra/toolbox/toolbox';
import { describeConverters } from '../../infra/tools/convert/describe';
import { describeTools, type ToolDescription } from '../../infra/tools/describe-tools';
import { installJars, mavenVersion } from '../../infra/tools/install-jars';

export interface Diagnosis {
  /** Whether a delivery can be ingested. A missing tool only leaves a check not performed. */
  readonly ready: boolean;
  readonly services: readonly ToolDescription[];
  readonly tools: readonly ToolDescription[];
}

export async function diagnose(settings: Settings): Promise<Diagnosis> {
  const [services, examining, converting] = await Promise.all([
    describeServices(settings),
    describeTools(settings),
    describeConverters(settings),
  ]);
  const onlyConverting = converting.filter(({ name }) => !examining.some((tool) => tool.name === name));
  return {
    ready: services.every(({ status }) => status !== 'missing'),
    services,
    tools: [...examining, ...onlyConverting, describeSchemas(settings)],
  };
}

/** All that needs no root. Without Maven the jars are left, and the diagnosis says how to get it. */
export async function installTools(settings: Settings, onProgress: (message: string) => void): Promise<void> {
  await toolbox('core', settings.tools.python);
  await toolbox('media', settings.tools.python);
  if ((await mavenVersion(settings)) !== undefined) await installJars(onProgress, settings);
}
