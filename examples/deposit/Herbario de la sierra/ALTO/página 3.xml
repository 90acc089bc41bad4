<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation><fileName>página 3.tif</fileName></sourceImageInformation>
  </Description>
  <Layout>
    <Page ID="P3" PHYSICAL_IMG_NR="3" WIDTH="420" HEIGHT="600">
      <PrintSpace>
        <TextBlock ID="B3">
          <TextLine><String CONTENT="Lámina"/><SP/><String CONTENT="II"/></TextLine>
          <TextLine><String CONTENT="Hoja"/><SP/><String CONTENT="de"/><SP/><String CONTENT="castaño"/></TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
