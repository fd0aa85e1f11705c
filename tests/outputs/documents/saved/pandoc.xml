<?xml version="1.0" encoding="utf-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader>
  <fileDesc>
    <titleStmt>
      <title></title>
    </titleStmt>
    <publicationStmt>
    </publicationStmt>
    <sourceDesc>
      <p>Produced by pandoc.</p>
    </sourceDesc>
  </fileDesc>
</teiHeader>
<text>
<body>
<div type="level1" xml:id="rāmāyaṇam">
  <head>rāmāyaṇam</head>
  <p>rāmo va<hi rendition="simple:bold">na</hi>ṃ
  <hi rendition="simple:italic">gac</hi>chati sītā ca tatra vasati</p>
  <table>
    <row role="label">
      <cell><p>rājā</p></cell>
      <cell><p>ṛṣiḥ</p></cell>
    </row>
    <row>
      <cell><p>kṛṣṇaḥ</p></cell>
      <cell><p>jñānam</p></cell>
    </row>
  </table>
  <p>namaḥ śivāya<lb />gaṅgā vahati<note>
    <p>lakṣmaṇaḥ api</p>
  </note></p>
</div>
</body>
</text>
</TEI>
