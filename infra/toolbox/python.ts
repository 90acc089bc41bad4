import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { UsageError } from '../../domain/failures';

const OLDEST_MINOR = 11;

/** Where `python3` is an old one, a newer is often installed beside it under its full name. */
const USUAL_NAMES = ['python3', 'python3.14', 'python3.13', 'python3.12', 'python3.11', 'python'];

const DESCRIBE_YOURSELF = `
import json, os, sys
try:
    import ensurepip, venv
    has_venv = True
except ImportError:
    has_venv = False
print(json.dumps({"path": os.path.realpath(sys.executable), "version": sys.version_info[:3], "hasVenv": has_venv}))`;

interface Description {
  path: string;
  version: [number, number, number];
  hasVenv: boolean;
}

export interface Python {
  /** With links resolved: when the system moves to another Python, the toolbox sees that its own has gone. */
  path: string;
  version: string;
}

/** A Python that can make the toolbox: the one named, else the first fit one on the PATH. */
export async function findPython(named = process.env.LEGAJO_PYTHON): Promise<Python> {
  let firstRefusal: UsageError | undefined;
  for (const name of named ? [named] : USUAL_NAMES) {
    const python = await describe(name);
    if (python === undefined) continue;
    const refusal = refusalOf(python);
    if (refusal === undefined) return { path: python.path, version: python.version.join('.') };
    firstRefusal ??= refusal;
  }
  const cause = named ? `${named} does not run as Python` : 'There is no Python on the PATH';
  throw firstRefusal ?? new UsageError('python-missing', `${cause}. ${ADVICE}`);
}

const ADVICE =
  `Legajo needs Python 3.${OLDEST_MINOR} or later to install its tools. Install it (on Debian or Ubuntu: ` +
  'apt install python3 python3-venv), or give its path in LEGAJO_PYTHON or as tools.python in legajo.yaml.';

function refusalOf({ path, version, hasVenv }: Description): UsageError | undefined {
  const [major, minor] = version;
  if (major < 3 || (major === 3 && minor < OLDEST_MINOR)) {
    return new UsageError('python-too-old', `${path} is Python ${version.join('.')}. ${ADVICE}`);
  }
  if (hasVenv) return undefined;
  return new UsageError(
    'python-without-venv',
    `${path} lacks the venv module, which Legajo needs to install its tools. ` +
      `On Debian or Ubuntu: apt install python${major}.${minor}-venv`,
  );
}

async function describe(program: string): Promise<Description | undefined> {
  try {
    const { stdout } = await promisify(execFile)(program, ['-E', '-c', DESCRIBE_YOURSELF], {
      cwd: '/',
      timeout: 60_000,
    });
    return JSON.parse(stdout) as Description;
  } catch {
    return undefined;
  }
}
