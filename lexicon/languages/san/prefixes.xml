<?xml version="1.0" encoding="UTF-8"?>
<!--
  Where a prefix meets its verb otherwise than two words meet. These rules run before those of sandhi.xml, and are
  written as they are. A rule that takes away the space keeps the later ones from applying. A full stop ends the verb.
-->
<sandhi format="1">
  <rule source="[aA] f" target="Ar" ref="A.6.1.91" says="A prefix in a and the ṛ of a root merge into ār."/>
  <rule source=" C" target="cC" lcontext="A" ref="A.6.1.74" says="ch is doubled after ā."/>
  <rule source="m k" target="Msk" lcontext="sa" rcontext="f\." ref="A.6.1.137" says="After sam, kṛ is cited with s."/>
  <rule source=" k" target="zk" lcontext="pari" rcontext="f\." ref="A.6.1.137" says="After pari, with ṣ."/>
  <rule source="m " target="m" rcontext="[pPbBm]" ref="A.8.4.58" says="Before a labial, m stays."/>
  <rule source="d s" target="t" lcontext="u" rcontext="T|tamB" ref="A.8.4.61"
        says="After ud, sthā and stambh lose their s."/>
  <rule source="d s" target="t" lcontext="u" rcontext="kand" optional="rarely" ref="A.8.4.61" says="So may skand."/>
  <rule source="s " target="z" lcontext="[iu]" rcontext="[kKpP]" ref="A.8.3.41"
        says="nis, dus, āvis, prādus and bahis have ṣ before k and p."/>
  <rule source=" sT" target="zW" lcontext="[iu]" ref="A.8.3.65" says="After i or u, sthā has ṣ."/>
  <rule source=" st" target="zw" lcontext="[iu]" rcontext="u" ref="A.8.3.65" says="So has stu."/>
  <rule source=" s" target="z" lcontext="[iu]" rcontext="ic|iD|ev|aYj|vaYj|u\." ref="A.8.3.65"
        says="So have sic, sidh, sev, sañj, svañj and su."/>
  <rule source=" s" target="z" lcontext="[^t]i|u|[^a]ti|[^r]ati|^ati" rcontext="ad" ref="A.8.3.66"
        says="So has sad, except after prati."/>
  <rule source=" st" target="zw" lcontext="[iu]|ava" rcontext="amB" ref="A.8.3.67" says="So has stambh, and after ava too."/>
  <rule source=" s" target="z" lcontext="ni|vi|pari" rcontext="ah\.|iv\.|Ud\." ref="A.8.3.70"
        says="After ni, vi and pari, so have sah and siv, and in the dictionaries sūd."/>
  <rule source="rA a" target="lA" lcontext="pa" rcontext="y\." ref="A.8.2.19" says="Before ay, parā has l."/>
  <rule source=" n" target="R" lcontext="pra|pari" rcontext="i(DA|pa[td]|dA|mA|han|gad|vah)" ref="A.8.4.17"
        says="After a prefix with r, ni has ṇ before these roots."/>
  <rule source="s n" target="r n" lcontext="ni" ref="A.8.2.66" says="nis is nir before n."/>
  <rule source=" n" target="R" lcontext="pra|pari|parA|nir" rcontext="am|I|aS|ud|ah|ad|ind|ij|u\." ref="A.8.4.14"
        says="After a prefix with r, most roots in n have ṇ."/>
</sandhi>
