import { byteSize } from '../../domain/wording';
import type { Settings } from '../home/settings';
import { type ToolGroup, toolboxStatus } from '../toolbox/toolbox';
import { reachClamd } from './antivirus/scanner';
import { mavenVersion } from './install-jars';
import { hostCommand, javaVersion } from './java/host-command';
import { JAVA_TOOLS, type JavaTool, jarsOf } from './java/jars';
import { FFMPEG_VERSION, isTooOldToConvert } from './process/ffmpeg-path';
import { versionOf } from './process/version-of';

export interface ToolDescription {
  readonly name: string;
  readonly purpose: string;
  /** `on first need`: Legajo installs it by itself. */
  readonly status: 'in use' | 'on first need' | 'missing';
  readonly version?: string;
  /** Whole sentences: how to get the tool, or what to mend in it. */
  readonly advice?: string;
}

type ToolSettings = Pick<Settings, 'tools' | 'antivirus'>;

const GET_JAVA = 'Install Java 11 or later and Maven (on Debian or Ubuntu: apt install maven)';

/** The tools that examine files. Nothing is fetched. */
export function describeTools(settings: ToolSettings): Promise<ToolDescription[]> {
  return Promise.all([
    clamd(settings),
    fromToolbox('core', 'pygfried', 'Siegfried (pygfried)', 'format identification'),
    javaTool('jhove', 'validation of TIFF, JPEG, GIF, PDF, WAVE and AIFF, besides a decode or parse', settings),
    javaTool('verapdf', 'validation of PDF/A, besides a parse', settings),
    fromToolbox('media', 'jpylyzer', 'jpylyzer', 'validation of JPEG 2000'),
    fromToolbox('media', 'tifffile', 'tifffile', 'decoding and writing TIFF'),
    fromToolbox('media', 'pypdfium2', 'PDFium (pypdfium2)', 'parsing PDF'),
    fromToolbox('core', 'lxml', 'lxml', 'parsing XML and EPUB'),
    ffmpeg(settings),
  ]);
}

function fromToolbox(group: ToolGroup, wheel: string, name: string, purpose: string): Promise<ToolDescription> {
  const { installed, packages } = toolboxStatus(group);
  const version = packages.find((candidate) => candidate.name === wheel)?.version;
  const advice = installed ? undefined : 'Run "legajo doctor --install" to get it now.';
  return Promise.resolve({ name, purpose, status: installed ? 'in use' : 'on first need', version, advice });
}

async function clamd({ antivirus }: ToolSettings): Promise<ToolDescription> {
  const tool = { name: 'ClamAV', purpose: 'virus check' };
  if (!antivirus.discover && antivirus.socket === undefined) {
    return {
      ...tool,
      status: 'missing',
      advice: 'It is switched off: antivirus.socket or LEGAJO_CLAMD_SOCKET is "none".',
    };
  }
  const found = await reachClamd(antivirus);
  if (found.outcome === 'not performed') {
    const advice =
      `Files are not scanned: ${found.reason}. Install and start clamd (on Debian or Ubuntu: apt install ` +
      'clamav-daemon), or give its socket as antivirus.socket in legajo.yaml.';
    return { ...tool, status: 'missing', advice };
  }
  const limit = `Files over ${byteSize(found.largestFile)} are not scanned`;
  const advice =
    found.alertsAtLimits === undefined
      ? `${limit}, because clamd's own limits are not known. Put a link to its clamd.conf beside its socket.`
      : `${limit}: MaxFileSize, MaxScanSize and StreamMaxLength in clamd.conf set that.` +
        (found.alertsAtLimits ? '' : ' Add "AlertExceedsMax yes", or an archive scanned only in part counts as clean.');
  const signatures = found.signatureDate ? `, signatures of ${found.signatureDate}` : '';
  return { ...tool, status: 'in use', version: found.tool.version + signatures, advice };
}

async function javaTool(tool: JavaTool, purpose: string, settings: ToolSettings): Promise<ToolDescription> {
  const { name } = JAVA_TOOLS[tool];
  const host = await hostCommand(tool, settings);
  if (host.outcome === 'ready') return { name, purpose, status: 'in use', version: jarsOf(tool, settings)?.version };
  return { name, purpose, status: 'missing', advice: `Not in use: ${host.reason}. ${await remedyFor(tool, settings)}` };
}

async function remedyFor(tool: JavaTool, settings: ToolSettings): Promise<string> {
  if (settings.tools[tool] !== undefined) return `Check tools.${tool} and tools.java in legajo.yaml.`;
  const lacksOnlyJars = !jarsOf(tool, settings) && (await javaVersion(settings)) && (await mavenVersion(settings));
  return lacksOnlyJars ? 'Run "legajo doctor --install".' : `${GET_JAVA}, then run "legajo doctor --install".`;
}

async function ffmpeg({ tools }: ToolSettings): Promise<ToolDescription> {
  const tool = { name: 'ffmpeg', purpose: 'decoding and converting sound and video' };
  const { installed, folder } = toolboxStatus('media');
  if (tools.ffmpeg === undefined && !installed) {
    return { ...(await fromToolbox('media', 'imageio-ffmpeg', tool.name, tool.purpose)), version: undefined };
  }
  const program = tools.ffmpeg ?? `${folder}/bin/ffmpeg`;
  const version = await versionOf({ program, args: ['-version'] }, FFMPEG_VERSION);
  if (version !== undefined && isTooOldToConvert(version)) {
    const advice = 'It is too old to convert sound and video. Name version 7 or later as tools.ffmpeg in legajo.yaml.';
    return { ...tool, status: 'in use', version, advice };
  }
  if (version !== undefined) return { ...tool, status: 'in use', version };
  return {
    ...tool,
    status: 'missing',
    advice: `${program} does not run as ffmpeg. Check tools.ffmpeg in legajo.yaml.`,
  };
}
