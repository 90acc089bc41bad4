import type { RecordedDelivery } from '../../control-files';
import { type DeliveredPath, joinPath, pathToText } from '../../naming/delivered-path';
import { CONTROL_FILES, PAYLOAD } from '../../package/layout';
import type { EventType } from '../../premis/event';
import { UNKNOWN_FORMAT } from '../../premis/format-xml';
import type { StatedEvent, StatedObject } from '../../premis/read-xml';
import type { Context } from './rule';

const OF_EVERY_FILE: readonly EventType[] = [
  'ingestion',
  'identifier assignment',
  'message digest calculation',
  'virus check',
  'format identification',
  'validation',
  'metadata extraction',
  'replication',
  'fixity check',
];

/** The second check is of the SIP. A file that this system made was never in one, and never had another name. */
const OF_A_DELIVERED_FILE: readonly EventType[] = [...OF_EVERY_FILE, 'filename change', 'fixity check'];

/** Which schema describes a format, by the start of PRONOM's name for it. */
const TECHNICAL_METADATA = [
  {
    schema: 'MIX',
    namespace: 'http://www.loc.gov/mix/v20',
    formats: /^(Tagged Image File|JPEG File|Raw JPEG|JP2|Portable Network|Graphics Interchange|Windows Bitmap)/,
  },
  {
    schema: 'PBCore',
    namespace: 'http://www.pbcore.org/PBCore/PBCoreNamespace.html',
    formats: /^(Waveform Audio|Broadcast WAVE|FLAC|Matroska|MPEG|Quicktime|Audio\/Video Interleaved|Material Exchange)/,
  },
];

/** Holds each file's PREMIS object against the manifests, and against the delivery. */
export class FileObjects {
  /** By the path of the delivered bytes in the package. Unknown if the control files cannot be read. */
  private readonly deliveredAs: ReadonlyMap<string | undefined, DeliveredPath> | undefined;

  constructor(
    private readonly context: Context,
    delivery: RecordedDelivery | undefined,
  ) {
    this.deliveredAs =
      delivery && new Map(delivery.entries.map((entry) => [entry.storedPath, joinPath(delivery.name, entry.path)]));
  }

  check(object: StatedObject, events: readonly StatedEvent[], at: { line: number }): void {
    const { fault, objects, payload, sizes } = this.context;
    const location = objects.get(object.id) ?? '';
    const path = `${PAYLOAD}/${location}`;
    const compare = (code: string, what: string, stated: string | undefined, known: string | undefined): void => {
      if (!stated) fault('premis-object', `gives no ${what} for ${location}`, at);
      else if (known !== undefined && stated !== known)
        fault(code, `gives "${stated}" as the ${what} of ${location}, not "${known}"`, at);
    };

    compare('premis-fixity', 'MD5', object.md5, payload.get(path)?.md5);
    compare('premis-fixity', 'SHA-256', object.sha256, payload.get(path)?.sha256);
    compare('premis-fixity', 'size', object.size, sizes.get(path)?.toString());
    compare('premis-object', 'storage', object.location, location);
    compare('premis-object', 'preservation level', object.preservationLevel, undefined);
    compare('premis-object', 'composition level', object.compositionLevel, undefined);
    compare('premis-object', 'format', object.format.name, undefined);
    if (object.format.name && object.format.name !== UNKNOWN_FORMAT)
      compare('premis-object', 'PRONOM key', object.format.puid, undefined);

    const wasMade =
      object.originalName === undefined &&
      object.derivations.some(({ relation, eventId }) => relation === 'has source' && eventId);
    const delivered = this.deliveredAs?.get(path);
    if (delivered !== undefined)
      compare('premis-original-name', 'original name', object.originalName, pathToText(delivered));
    else if (this.deliveredAs && !wasMade) {
      fault(
        'stored-file-unaccounted',
        `does not say what made ${location}, which is not in ${CONTROL_FILES.correspondence}`,
        at,
      );
    }

    const types = events.map(({ type }) => type);
    for (const type of wasMade ? OF_EVERY_FILE : OF_A_DELIVERED_FILE) {
      if (types.includes(type)) types.splice(types.indexOf(type), 1);
      else fault('premis-event-missing', `lacks an event of the type ${type} for ${location}`, at);
    }

    const checks = events.filter(({ type }) => type === 'fixity check');
    if (!wasMade && checks.length > 1 && checks.every(({ detail }) => detail === checks[0]?.detail))
      fault('premis-event', `does not tell the fixity check of the SIP from that of the package for ${location}`, at);

    const extracted = events.some(({ type, outcome }) => type === 'metadata extraction' && outcome === 'success');
    const expected = TECHNICAL_METADATA.find(({ formats }) => formats.test(object.format.name ?? ''));
    if (extracted && expected && object.extension !== expected.namespace) {
      fault('premis-technical-metadata', `has no ${expected.schema} for ${location}`, at, 'warning');
    }
  }
}
