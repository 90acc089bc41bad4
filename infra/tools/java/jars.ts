import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../home/settings';
import { shippedFile } from '../../installation';
import { cacheFolder } from '../../toolbox/toolbox';

/** By the name that the settings and the `.pom.xml` files give them. */
export const JAVA_TOOLS = {
  jhove: { name: 'JHOVE', host: 'JhoveHost', mainJar: /^jhove-core-(.+)\.jar$/ },
  verapdf: { name: 'veraPDF', host: 'VeraPdfHost', mainJar: /^validation-model-(.+)\.jar$/ },
} as const;

export type JavaTool = keyof typeof JAVA_TOOLS;

export interface Jars {
  readonly paths: readonly string[];
  readonly version: string | undefined;
}

export const pomOf = (tool: JavaTool): string => shippedFile('infra/tools/java', `${tool}.pom.xml`);

/** Named by what it holds, so that two releases of Legajo never change each other's jars. */
export function cachedJarsFolder(tool: JavaTool): string {
  const digest = createHash('sha256')
    .update(readFileSync(pomOf(tool)))
    .digest('hex');
  return join(cacheFolder(), 'java', `${tool}-${digest.slice(0, 12)}`);
}

/** The jars in the folder that the settings name, or else in the cache. */
export function jarsOf(tool: JavaTool, settings: Pick<Settings, 'tools'>): Jars | undefined {
  const folder = settings.tools[tool] ?? cachedJarsFolder(tool);
  const { mainJar } = JAVA_TOOLS[tool];
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.jar')) : [];
  if (names.length === 0) return undefined;
  // Other jars may hold older copies of the main jar's classes.
  const main = names.filter((name) => mainJar.test(name));
  const paths = [...new Set([...main, ...names.sort()])].map((name) => join(folder, name));
  return { paths, version: mainJar.exec(main[0] ?? '')?.[1] };
}
