<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation><fileName>página 1.tif</fileName></sourceImageInformation>
  </Description>
  <Layout>
    <Page ID="P1" PHYSICAL_IMG_NR="1" WIDTH="420" HEIGHT="600">
      <PrintSpace>
        <TextBlock ID="B1">
          <TextLine><String CONTENT="Herbario"/></TextLine>
          <TextLine><String CONTENT="de"/><SP/><String CONTENT="la"/><SP/><String CONTENT="sierra"/></TextLine>
          <TextLine><String CONTENT="1901"/></TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
