<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation><fileName>página 2.tif</fileName></sourceImageInformation>
  </Description>
  <Layout>
    <Page ID="P2" PHYSICAL_IMG_NR="2" WIDTH="420" HEIGHT="600">
      <PrintSpace>
        <TextBlock ID="B2">
          <TextLine><String CONTENT="Lámina"/><SP/><String CONTENT="I"/></TextLine>
          <TextLine><String CONTENT="Hoja"/><SP/><String CONTENT="de"/><SP/><String CONTENT="roble"/></TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
