"""The Hunspell dictionary as an extension for LibreOffice."""

import re
import unicodedata
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from morphdex.outputs.exports import hunspell
from morphdex.outputs.exports.selection import Selection

_MANIFEST = """<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="dictionaries.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_DESCRIPTION = """<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value={identifier}/>
  <version value="1.0"/>
  <platform value="all"/>
  <display-name><name lang="en">{title} spelling dictionary</name></display-name>
  <extension-description><src lang="en" xlink:href="LICENSE.txt"/></extension-description>
</description>
"""
_DICTIONARIES = """<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" oor:name="Linguistic" oor:package="org.openoffice.Office">
  <node oor:name="ServiceManager">
    <node oor:name="Dictionaries">
      <node oor:name={identifier} oor:op="fuse">
        <prop oor:name="Locations" oor:type="oor:string-list">
          <value>%origin%/words.aff %origin%/words.dic</value>
        </prop>
        <prop oor:name="Format" oor:type="xs:string"><value>DICT_SPELL</value></prop>
        <prop oor:name="Locales" oor:type="oor:string-list"><value>{locales}</value></prop>
      </node>
    </node>
  </node>
</oor:component-data>
"""


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.oxt."""
    hunspell.write(selection, folder)
    fields = {
        "identifier": quoteattr(f"org.morphdex.{selection.name}"),
        "title": escape(selection.title),
        "locales": " ".join(_locales(selection)),
    }
    members = {
        "META-INF/manifest.xml": _MANIFEST.encode(),
        "description.xml": _DESCRIPTION.format(**fields).encode(),
        "dictionaries.xcu": _DICTIONARIES.format(**fields).encode(),
    }
    for member, suffix in (("words.aff", "aff"), ("words.dic", "dic"), ("LICENSE.txt", "license")):
        file = folder / f"{selection.name}.{suffix}"
        members[member] = file.read_bytes()
        file.unlink()
    with ZipFile(folder / f"{selection.name}.oxt", "w") as archive:
        for member, data in members.items():
            entry = ZipInfo(member)  # It has a fixed date, so the same index gives the same bytes.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, ZIP_DEFLATED)


def _locales(selection: Selection) -> list[str]:
    """The language tags of the text to check. LibreOffice keeps a romanisation apart from its language."""
    manifest = selection.inner.manifest
    tags = re.findall(r"[A-Za-z0-9-]+", (manifest.locale or manifest.name).replace("_", "-")) or ["qaa"]
    sample = selection.writing.write(next(selection.inner.forms()), selection.script)
    latin = any(unicodedata.name(letter, "").startswith("LATIN") for letter in sample)
    if latin and selection.script != selection.writing.scripts[0]:
        return [f"{tags[0].partition('-')[0]}-Latn"]
    return tags
