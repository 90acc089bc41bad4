<?xml version="1.0" encoding="UTF-8"?>
<premis xmlns="info:lc/xmlns/premis-v2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:lab="urn:example:lab" version="2.2">
  <object xsi:type="file" xmlID="front" version="2.2">
    <objectIdentifier xlink:href="https://example.org/objects/1" xlink:title="The front"><objectIdentifierType>local</objectIdentifierType><objectIdentifierValue>O1</objectIdentifierValue></objectIdentifier>
    <preservationLevel><preservationLevelValue>full</preservationLevelValue></preservationLevel>
    <significantProperties><significantPropertiesExtension/></significantProperties>
    <objectCharacteristics>
      <compositionLevel>0</compositionLevel>
      <format><formatDesignation><formatName>Plain text</formatName></formatDesignation></format>
      <inhibitors><inhibitorType>password</inhibitorType></inhibitors>
      <objectCharacteristicsExtension><lab:lamp kelvin="5000">R&amp;D lamp</lab:lamp></objectCharacteristicsExtension>
      <mdSec ID="bench"><mdWrap MDTYPE="OTHER"><xmlData><lab:bench>Bench 4</lab:bench></xmlData></mdWrap></mdSec>
    </objectCharacteristics>
    <originalName>D:\scans\uno.txt</originalName>
    <environment>
      <environmentCharacteristic>known to work</environmentCharacteristic>
      <environmentPurpose>render</environmentPurpose>
      <environmentNote>Needs a wide screen</environmentNote>
      <dependency><dependencyName>House font</dependencyName><dependencyIdentifier><dependencyIdentifierType>URI</dependencyIdentifierType><dependencyIdentifierValue>urn:example:font</dependencyIdentifierValue></dependencyIdentifier></dependency>
      <software><swName>Viewer</swName><swVersion>6.1</swVersion><swType>renderer</swType><swOtherInformation>Spanish edition</swOtherInformation><swDependency>C library</swDependency></software>
      <hardware><hwName>x86</hwName><hwType>processor</hwType><hwOtherInformation>32 bits</hwOtherInformation></hardware>
      <environmentExtension><lab:room>Dark room</lab:room></environmentExtension>
      <mdSec ID="manual"><mdRef LOCTYPE="URL" MDTYPE="OTHER" xlink:href="https://example.org/manual"/></mdSec>
    </environment>
    <signatureInformation><signature><signatureEncoding>base64</signatureEncoding><signatureMethod>RSA-SHA1</signatureMethod><signatureValue>c2lnbmVk</signatureValue><signatureValidationRules>House rules</signatureValidationRules><mdSec ID="key"><mdWrap MDTYPE="OTHER"><binData>a2V5</binData></mdWrap></mdSec></signature></signatureInformation>
    <relationship><relationshipType>structural</relationshipType><relationshipSubType>has sibling</relationshipSubType><relatedObjectIdentification><relatedObjectIdentifierType>local</relatedObjectIdentifierType><relatedObjectIdentifierValue>O2</relatedObjectIdentifierValue></relatedObjectIdentification><relatedEventIdentification><relatedEventIdentifierType>local</relatedEventIdentifierType><relatedEventIdentifierValue>E1</relatedEventIdentifierValue></relatedEventIdentification></relationship>
    <linkingEventIdentifier><linkingEventIdentifierType>local</linkingEventIdentifierType><linkingEventIdentifierValue>E1</linkingEventIdentifierValue></linkingEventIdentifier>
    <linkingIntellectualEntityIdentifier><linkingIntellectualEntityIdentifierType>shelfmark</linkingIntellectualEntityIdentifierType><linkingIntellectualEntityIdentifierValue>MS 12</linkingIntellectualEntityIdentifierValue></linkingIntellectualEntityIdentifier>
    <linkingRightsStatementIdentifier><linkingRightsStatementIdentifierType>local</linkingRightsStatementIdentifierType><linkingRightsStatementIdentifierValue>R2</linkingRightsStatementIdentifierValue></linkingRightsStatementIdentifier>
  </object>
  <event>
    <eventIdentifier><eventIdentifierType>local</eventIdentifierType><eventIdentifierValue>E1</eventIdentifierValue></eventIdentifier>
    <eventType>virus check</eventType>
    <eventDateTime>2011-03-04T10:20:30+01:00</eventDateTime>
    <eventDetail>Weekly scan</eventDetail>
    <eventOutcomeInformation><eventOutcome>OK</eventOutcome></eventOutcomeInformation>
    <linkingAgentIdentifier xlink:title="The contractor"><linkingAgentIdentifierType>local</linkingAgentIdentifierType><linkingAgentIdentifierValue>A1</linkingAgentIdentifierValue></linkingAgentIdentifier>
  </event>
  <event>
    <eventIdentifier><eventIdentifierType>local</eventIdentifierType><eventIdentifierValue>E2</eventIdentifierValue></eventIdentifier>
    <eventType>accession</eventType>
    <eventDateTime>2009</eventDateTime>
  </event>
  <agent>
    <agentIdentifier xlink:role="urn:example:contractor"><agentIdentifierType>local</agentIdentifierType><agentIdentifierValue>A1</agentIdentifierValue></agentIdentifier>
    <agentName>Scanning Bureau</agentName>
    <agentType>organisation</agentType>
    <agentNote>Under contract since 2008</agentNote>
  </agent>
  <rights>
    <rightsStatement>
      <rightsStatementIdentifier><rightsStatementIdentifierType>local</rightsStatementIdentifierType><rightsStatementIdentifierValue>R1</rightsStatementIdentifierValue></rightsStatementIdentifier>
      <rightsBasis>copyright</rightsBasis>
      <copyrightInformation><copyrightStatus>copyrighted</copyrightStatus><copyrightJurisdiction>es</copyrightJurisdiction></copyrightInformation>
    </rightsStatement>
    <rightsStatement>
      <rightsStatementIdentifier><rightsStatementIdentifierType>local</rightsStatementIdentifierType><rightsStatementIdentifierValue>R2</rightsStatementIdentifierValue></rightsStatementIdentifier>
      <rightsBasis>license</rightsBasis>
      <licenseInformation><licenseIdentifier><licenseIdentifierType>contract</licenseIdentifierType><licenseIdentifierValue>L-7</licenseIdentifierValue></licenseIdentifier><licenseTerms>Reading room only</licenseTerms></licenseInformation>
      <rightsGranted><act>disseminate</act><restriction>On the premises</restriction><termOfGrant><startDate>2011-01-01</startDate></termOfGrant></rightsGranted>
    </rightsStatement>
    <rightsStatement>
      <rightsStatementIdentifier><rightsStatementIdentifierType>local</rightsStatementIdentifierType><rightsStatementIdentifierValue>R3</rightsStatementIdentifierValue></rightsStatementIdentifier>
      <rightsBasis>statute</rightsBasis>
      <statuteInformation><statuteJurisdiction>es</statuteJurisdiction><statuteCitation>Legal deposit act</statuteCitation></statuteInformation>
      <linkingObjectIdentifier><linkingObjectIdentifierType>path</linkingObjectIdentifierType><linkingObjectIdentifierValue>masteres/dos.txt</linkingObjectIdentifierValue></linkingObjectIdentifier>
    </rightsStatement>
  </rights>
</premis>
