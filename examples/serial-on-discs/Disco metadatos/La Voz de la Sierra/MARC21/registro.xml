<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nas a2200000 i 4500</leader>
    <controlfield tag="001">S0002</controlfield>
    <controlfield tag="003">EJEMPLO</controlfield>
    <datafield tag="245" ind1="0" ind2="3">
      <subfield code="a">La Voz de la Sierra</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2="4">
      <subfield code="a">Trashumancia</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ny  a22000003n 4500</leader>
    <controlfield tag="004">S0002</controlfield>
    <datafield tag="852" ind1=" " ind2=" ">
      <subfield code="a">HEM-SIERRA</subfield>
    </datafield>
  </record>
</collection>
