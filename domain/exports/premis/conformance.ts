import { categoryOf, isExtension, type Unit } from './unit';

export type PremisVersion = 2 | 3;

const LINKS = 'relationship* linkingEventIdentifier* linkingRightsStatementIdentifier*';
const DATES = 'startDate endDate?';

/** What each container of PREMIS 3 holds, in the notation of a DTD. None may be empty. */
const MODELS: Readonly<Record<string, string>> = {
  file: `objectIdentifier+ preservationLevel* significantProperties* objectCharacteristics+ originalName? storage* signatureInformation* ${LINKS}`,
  bitstream: `objectIdentifier+ significantProperties* objectCharacteristics+ storage* signatureInformation* ${LINKS}`,
  representation: `objectIdentifier+ preservationLevel* significantProperties* originalName? storage* ${LINKS}`,
  intellectualEntity: `objectIdentifier+ preservationLevel* significantProperties* originalName? environmentFunction* environmentDesignation* environmentRegistry* environmentExtension* ${LINKS}`,
  preservationLevel:
    'preservationLevelType? preservationLevelValue preservationLevelRole? preservationLevelRationale* preservationLevelDateAssigned?',
  significantProperties: 'significantPropertiesType? significantPropertiesValue? significantPropertiesExtension*',
  objectCharacteristics:
    'compositionLevel? fixity* size? format+ creatingApplication* inhibitors* objectCharacteristicsExtension*',
  fixity: 'messageDigestAlgorithm messageDigest messageDigestOriginator?',
  format: '(formatDesignation formatRegistry? | formatRegistry) formatNote*',
  formatDesignation: 'formatName formatVersion?',
  formatRegistry: 'formatRegistryName formatRegistryKey formatRegistryRole?',
  creatingApplication:
    'creatingApplicationName? creatingApplicationVersion? dateCreatedByApplication? creatingApplicationExtension*',
  inhibitors: 'inhibitorType inhibitorTarget* inhibitorKey?',
  storage: 'contentLocation? storageMedium?',
  contentLocation: 'contentLocationType contentLocationValue',
  signatureInformation: 'signature? signatureInformationExtension*',
  signature:
    'signatureEncoding signer? signatureMethod signatureValue signatureValidationRules signatureProperties* keyInformation*',
  environmentFunction: 'environmentFunctionType environmentFunctionLevel',
  environmentDesignation:
    'environmentName environmentVersion? environmentOrigin? environmentDesignationNote* environmentDesignationExtension*',
  environmentRegistry: 'environmentRegistryName environmentRegistryKey environmentRegistryRole?',
  relationship:
    'relationshipType relationshipSubType relatedObjectIdentifier+ relatedEventIdentifier* relatedEnvironmentPurpose* relatedEnvironmentCharacteristic?',
  event:
    'eventIdentifier eventType eventDateTime eventDetailInformation* eventOutcomeInformation* linkingAgentIdentifier* linkingObjectIdentifier*',
  eventDetailInformation: 'eventDetail? eventDetailExtension*',
  eventOutcomeInformation: 'eventOutcome? eventOutcomeDetail*',
  eventOutcomeDetail: 'eventOutcomeDetailNote? eventOutcomeDetailExtension*',
  agent:
    'agentIdentifier+ agentName* agentType? agentVersion? agentNote* agentExtension* linkingEventIdentifier* linkingRightsStatementIdentifier* linkingEnvironmentIdentifier*',
  rights: '(rightsStatement | rightsExtension)+',
  rightsStatement:
    'rightsStatementIdentifier rightsBasis copyrightInformation? licenseInformation? statuteInformation* otherRightsInformation? rightsGranted* linkingObjectIdentifier* linkingAgentIdentifier*',
  copyrightInformation:
    'copyrightStatus copyrightJurisdiction copyrightStatusDeterminationDate? copyrightNote* copyrightDocumentationIdentifier* copyrightApplicableDates?',
  licenseInformation: 'licenseDocumentationIdentifier* licenseTerms? licenseNote* licenseApplicableDates?',
  statuteInformation:
    'statuteJurisdiction statuteCitation statuteInformationDeterminationDate? statuteNote* statuteDocumentationIdentifier* statuteApplicableDates?',
  otherRightsInformation:
    'otherRightsDocumentationIdentifier* otherRightsBasis otherRightsApplicableDates? otherRightsNote*',
  rightsGranted: 'act restriction* termOfGrant? termOfRestriction? rightsGrantedNote*',
  copyrightApplicableDates: DATES,
  licenseApplicableDates: DATES,
  statuteApplicableDates: DATES,
  otherRightsApplicableDates: DATES,
  termOfGrant: DATES,
  termOfRestriction: DATES,
};

const NUMBER = /^(size|compositionLevel|related(Object|Event)Sequence)$/;
const DATE = /^(eventDateTime|dateCreatedByApplication|preservationLevelDateAssigned|\w+Date)$/;
/** The commonest of the forms that PREMIS 2 allows. PREMIS 3 takes any text. */
const DATE_FORM =
  /^(OPEN|\d{8}(T\d{6})?|\d{4}(-\d\d)?(\/(\d{4}(-\d\d)?|OPEN))?|(?<day>\d{4}-\d\d-\d\d)(T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d+)?(Z|[+-](0\d|1[0-3]):[0-5]\d)?)?)$/;

/** Whether a depositor's PREMIS can stand in our document without making it invalid. The schemas are not at hand. */
export function conforms(top: Unit, version: PremisVersion): boolean {
  const { name, parts, value = '' } = top;
  if (isExtension(name)) return (top.foreign ?? []).length > 0;
  const model = modelOf(top);
  if (model === undefined) {
    if (NUMBER.test(name)) return /^\s*\d{1,18}\s*$/.test(value);
    return name !== 'object' && parts.length === 0 && (version === 3 || !DATE.test(name) || isDate(value));
  }
  const pattern = new RegExp(`^(?:${model.replace(/\w+/g, '(?:$&,)').replaceAll(' ', '')})$`);
  const names = parts.map((part) => `${part.name},`).join('');
  return names !== '' && pattern.test(names) && parts.every((part) => conforms(part, version));
}

function modelOf(top: Unit): string | undefined {
  const { name } = top;
  const key = name === 'object' ? categoryOf(top) : name;
  if (Object.hasOwn(MODELS, key)) return MODELS[key];
  const stem = /^(\w+)Identifier$/.exec(name)?.[1];
  if (stem === undefined) return undefined;
  const pair = `${name}Type ${name}Value`;
  if (stem.startsWith('related')) return `${pair} ${stem}Sequence?`;
  if (stem.endsWith('Documentation')) return `${pair} ${stem}Role?`;
  return /^linking(Agent|Object|Environment)$/.test(stem) ? `${pair} ${stem}Role*` : pair;
}

function isDate(text: string): boolean {
  const found = DATE_FORM.exec(text);
  const day = found?.groups?.day;
  if (day === undefined) return found !== null;
  return !day.startsWith('0000') && (new Date(day).toJSON() as string | null)?.startsWith(day) === true;
}
