<?xml version="1.0" encoding="UTF-8"?>
<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
  <dmdSec ID="DMDMODSISSUE">
    <mdWrap MDTYPE="MODS">
      <xmlData>
        <mods xmlns="http://www.loc.gov/mods/v3">
          <titleInfo><title>Extraordinario de abril</title></titleInfo>
          <originInfo><dateIssued>1931-04-15</dateIssued></originInfo>
        </mods>
      </xmlData>
    </mdWrap>
  </dmdSec>
  <fileSec>
    <fileGrp>
      <file ID="TIFF1"><FLocat LOCTYPE="URL" xlink:href="../TIFF/0001.tif"/></file>
      <file ID="JPEG1"><FLocat LOCTYPE="URL" xlink:href="../JPEG/0001.jpg"/></file>
    </fileGrp>
  </fileSec>
  <structMap TYPE="physical" LABEL="Contenido de la obra">
    <div TYPE="news:issue" LABEL="Extraordinario de abril" DMDID="DMDMODSISSUE">
      <div TYPE="page" ORDER="1" LABEL="[Portada]"><fptr FILEID="TIFF1"/><fptr FILEID="JPEG1"/></div>
    </div>
  </structMap>
</mets>
