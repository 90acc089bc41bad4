import { type Content, element, optional, type Xml } from '../xml/write';
import type { SoundTrack, TimeBasedProperties, Track, VideoTrack } from './properties';

const PBCORE_NAMESPACE = 'http://www.pbcore.org/PBCore/PBCoreNamespace.html';

const pbcore = (name: string, ...content: Content[]): Xml | undefined => optional(`pbcore:${name}`, ...content);

const measure = (name: string, value: number | undefined, unitsOfMeasure: string): Content =>
  value !== undefined && element(`pbcore:${name}`, { unitsOfMeasure }, value);

const annotation = (annotationType: string, value: string | number | undefined): Content =>
  value !== undefined && element('pbcore:essenceTrackAnnotation', { annotationType }, value);

export function pbcoreOf(recording: TimeBasedProperties, object: { id: string; size: number }): Xml {
  return element(
    'pbcore:pbcoreInstantiationDocument',
    { 'xmlns:pbcore': PBCORE_NAMESPACE },
    element('pbcore:instantiationIdentifier', { source: 'PREMIS object identifier' }, object.id),
    pbcore('instantiationStandard', recording.container),
    // PBCore requires a location. A path would go stale, since a package has copies in several stores.
    pbcore('instantiationLocation', 'In the package that this metadata describes'),
    pbcore('instantiationMediaType', recording.medium === 'video' ? 'Moving Image' : 'Sound'),
    measure('instantiationFileSize', object.size, 'byte'),
    pbcore('instantiationDuration', clockTime(recording.seconds)),
    measure('instantiationDataRate', recording.bitsPerSecond, 'bit/second'),
    pbcore('instantiationTracks', recording.video.length + recording.sound.length),
    recording.video.map(videoTrackOf),
    recording.sound.map(soundTrackOf),
  );
}

function videoTrackOf(track: VideoTrack): Content {
  const { width, height, lossless } = track;
  return pbcore(
    'instantiationEssenceTrack',
    encodingOf('Video', track),
    measure('essenceTrackFrameRate', track.frameRate, 'frame/second'),
    pbcore('essenceTrackBitDepth', track.bitDepth),
    pbcore('essenceTrackFrameSize', width !== undefined && height !== undefined && `${width}x${height}`),
    pbcore('essenceTrackAspectRatio', track.aspectRatio),
    pbcore('essenceTrackDuration', clockTime(track.seconds)),
    annotation('Compression mode', lossless === undefined ? undefined : lossless ? 'Lossless' : 'Lossy'),
    annotation('Scan type', track.scanType),
    annotation('Colour space', track.colourSpace),
    annotation('Chroma subsampling', track.chromaSubsampling),
  );
}

function soundTrackOf(track: SoundTrack): Content {
  return pbcore(
    'instantiationEssenceTrack',
    encodingOf('Audio', track),
    measure('essenceTrackSamplingRate', track.samplingRate, 'Hz'),
    pbcore('essenceTrackBitDepth', track.bitDepth),
    pbcore('essenceTrackDuration', clockTime(track.seconds)),
    annotation('Channels', track.channels),
  );
}

function encodingOf(type: 'Video' | 'Audio', track: Track): Content {
  const attributes = { ref: track.codecId, version: track.codecVersion, annotation: track.codecProfile };
  return [
    pbcore('essenceTrackType', type),
    element('pbcore:essenceTrackEncoding', attributes, track.codec),
    measure('essenceTrackDataRate', track.bitsPerSecond, 'bit/second'),
  ];
}

/** `HH:MM:SS.mmm`, where the hours go on past 24. */
function clockTime(seconds: number | undefined): string | undefined {
  if (seconds === undefined) return undefined;
  const milliseconds = Math.round(seconds * 1000);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  return hours + new Date(milliseconds % 3_600_000).toISOString().slice('1970-01-01T00'.length, -1);
}
