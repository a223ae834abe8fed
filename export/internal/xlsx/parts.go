package xlsx

const (
	sheetNamespace  = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	packageSchemas  = "http://schemas.openxmlformats.org/package/2006/"
	relationships   = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	spreadsheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// workbookParts are the members of a workbook's archive beside its two sheets.
var workbookParts = []struct{ name, content string }{
	{"[Content_Types].xml", `<Types xmlns="` + packageSchemas + `content-types">
  <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
  <Default Extension="xml" ContentType="application/xml"/>
  <Override PartName="/xl/workbook.xml" ContentType="` + spreadsheetType + `sheet.main+xml"/>
  <Override PartName="/xl/styles.xml" ContentType="` + spreadsheetType + `styles+xml"/>
  <Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + spreadsheetType + `worksheet+xml"/>
  <Override PartName="/xl/worksheets/sheet2.xml" ContentType="` + spreadsheetType + `worksheet+xml"/>
</Types>`},
	{"_rels/.rels", `<Relationships xmlns="` + packageSchemas + `relationships">
  <Relationship Id="rId1" Type="` + relationships + `/officeDocument" Target="xl/workbook.xml"/>
</Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + sheetNamespace + `" xmlns:r="` + relationships + `">
  <fileVersion appName="mpgraph"/>
  <bookViews><workbookView/></bookViews>
  <sheets><sheet name="Edges" sheetId="1" r:id="rId1"/><sheet name="Nodes" sheetId="2" r:id="rId2"/></sheets>
</workbook>`},
	{"xl/_rels/workbook.xml.rels", `<Relationships xmlns="` + packageSchemas + `relationships">
  <Relationship Id="rId1" Type="` + relationships + `/worksheet" Target="worksheets/sheet1.xml"/>
  <Relationship Id="rId2" Type="` + relationships + `/worksheet" Target="worksheets/sheet2.xml"/>
  <Relationship Id="rId3" Type="` + relationships + `/styles" Target="styles.xml"/>
</Relationships>`},
	{"xl/styles.xml", `<styleSheet xmlns="` + sheetNamespace + `">
  <fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
  <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
  <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
  <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
  <cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>
  <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`},
}
