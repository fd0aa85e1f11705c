<?xml version="1.0" encoding="UTF-8"?>
<!--
  External sandhi, in the XML vocabulary of Malcolm Hyman's "From Pāṇinian Sandhi to Finite State Calculus".
  Sounds are SLP1, and rules apply in the order in which they stand. docs/sandhi.md describes the format.
  A pratyāhāra such as @(jaS) needs no macro: it is read off the Śivasūtras.
-->
<sandhi format="1">
  <macro name="wb" value=" #"/>            <!-- A space, or a boundary that a rule has put in. -->
  <macro name="ru" value="$"/>             <!-- The r that stands for a final s. -->
  <macro name="exempt" value="="/>         <!-- After a vowel that takes no sandhi. -->
  <macro name="start" value="(?:^|[@(wb)])"/>
  <macro name="end" value="(?:$|[@(wb)])"/>
  <macro name="a" value="aA" ref="A.1.1.69"/>
  <macro name="i" value="iI" ref="A.1.1.69"/>
  <macro name="u" value="uU" ref="A.1.1.69"/>
  <macro name="f" value="fF" ref="A.1.1.69"/>
  <macro name="x" value="xX" ref="A.1.1.69"/>
  <macro name="short" value="aiufx"/>
  <macro name="ku" value="kKgGN" ref="A.1.1.69"/>
  <macro name="cu" value="cCjJY" ref="A.1.1.69"/>
  <macro name="wu" value="wWqQR" ref="A.1.1.69"/>
  <macro name="tu" value="tTdDn" ref="A.1.1.69"/>
  <macro name="pu" value="pPbBm" ref="A.1.1.69"/>

  <mapping name="guna" ref="A.1.1.2">
    <map from="@(a)@(f)@(x)" to="a"/><map from="@(i)" to="e"/><map from="@(u)" to="o"/>
  </mapping>
  <mapping name="vrddhi" ref="A.1.1.1"><map from="eE" to="E"/><map from="oO" to="O"/></mapping>
  <mapping name="long">
    <map from="a" to="A"/><map from="i" to="I"/><map from="u" to="U"/><map from="f@(x)" to="F"/>
  </mapping>
  <mapping name="semivowel" ref="A.6.1.77">
    <map from="@(i)" to="y"/><map from="@(u)" to="v"/><map from="@(f)" to="r"/><map from="@(x)" to="l"/>
  </mapping>
  <mapping name="voiced">
    <map from="kKG" to="g"/><map from="cCJS" to="j"/><map from="wWQz" to="q"/>
    <map from="tTD" to="d"/><map from="pPB" to="b"/>
  </mapping>
  <mapping name="voiceless">
    <map from="KgG" to="k"/><map from="CjJ" to="c"/><map from="WqQ" to="w"/>
    <map from="TdD" to="t"/><map from="PbB" to="p"/>
  </mapping>
  <mapping name="nasal">
    <map from="@(ku)" to="N"/><map from="@(cu)" to="Y"/><map from="@(wu)" to="R"/>
    <map from="@(tu)" to="n"/><map from="@(pu)" to="m"/>
  </mapping>
  <mapping name="voicedaspirate"><map from="@(jaS)" to="@(Jaz)"/></mapping>
  <mapping name="palatal"><map from="s" to="S"/><map from="@(tu)" to="@(cu)"/></mapping>
  <mapping name="retroflex"><map from="s" to="z"/><map from="@(tu)" to="@(wu)"/></mapping>

  <function name="gunate">
    <rule source="[@(a)@(i)@(u)]" target="%(guna($1))"/>
    <rule source="[@(f)@(x)]" target="%(guna($1))%(semivowel($1))"/>
  </function>
  <function name="ayadi">
    <rule source="e" target="ay"/><rule source="o" target="av"/>
    <rule source="E" target="Ay"/><rule source="O" target="Av"/>
  </function>

  <!-- Words come as they end before a pause, or with their real finals. -->
  <rule source="H" target="r" rcontext="[@(wb)]"
        lcontext="@(start)(?:puna|prAta|anta|sva|aha|aharaha|dvA|vA|catu)" ref="final-r"
        says="The visarga of these words stands for r."/>
  <rule source="H" target="s" rcontext="[@(wb)]" ref="final-s" says="Any other visarga stands for s."/>
  <rule source="M" target="m" rcontext="[@(wb)]" ref="final-m" says="A final anusvāra stands for m."/>

  <!-- Exemptions. -->
  <rule source="" target="@(exempt)" lcontext="@(start)(?:amI|aho|Aho|utAho|aTo|uto|he)" rcontext="[@(wb)][@(ac)]"
        ref="A.1.1.15" says="amī, and particles in o or of address, take no sandhi (also 1.1.12)."/>
  <rule source="" target="@(exempt)" lcontext="[IUe]" rcontext="[@(wb)][@(ac)]" optional="rarely"
        ref="A.1.1.11" says="Only if the word is a dual: its ī, ū or e takes no sandhi."/>

  <rule source="" target="t" lcontext="[@(short)]" rcontext="[@(wb)]C" ref="A.6.1.73"
        says="A short vowel takes t before ch."/>
  <rule source="" target="t" lcontext="@(start)m?A" rcontext="[@(wb)]C" ref="A.6.1.74"
        says="So do the words ā and mā."/>
  <rule source="" target="t" lcontext="[AIUFeEoO]" rcontext="[@(wb)]C" optional="rarely" ref="A.6.1.76"
        says="Any other long vowel may."/>
  <rule source="s" target="" lcontext="@(start)(?:sa|eza)" rcontext="[@(wb)][@(hal)]" ref="A.6.1.132"
        says="saḥ and eṣaḥ lose their s before a consonant."/>
  <rule source="s" target="@(ru)" rcontext="@(end)" ref="A.8.2.66" says="A final s becomes ru."/>
  <rule source="z" target="@(ru)" lcontext="@(start)saju" rcontext="@(end)" ref="A.8.2.66"
        says="So does the ṣ of sajuṣ."/>
  <rule source="n" target="@(ru)" lcontext="@(start)aha" rcontext="[@(wb)](?:[^r]|r[AUa])" optional="yes"
        ref="A.8.2.68" says="So does the n of ahan, 'day'."/>
  <rule source="[@(ru)]" target="#u" lcontext="a" rcontext="[@(wb)]a" ref="A.6.1.113"
        says="Between two short a, ru becomes u."/>
  <rule source="[@(ru)]" target="#u" lcontext="a" rcontext="[@(wb)][@(haS)]" ref="A.6.1.114"
        says="So it does between short a and a voiced consonant."/>

  <!-- Vowels. -->
  <rule source="([@(a)])[@(wb)][@(a)]|([@(i)])[@(wb)][@(i)]|([@(u)])[@(wb)][@(u)]|([@(f)@(x)])[@(wb)][@(f)@(x)]"
        target="%(long($1$2$3$4))" ref="A.6.1.101" says="Two like vowels merge into a long one."/>
  <rule source="[@(a)][@(wb)]([@(ec)])" target="%(vrddhi($1))" ref="A.6.1.88"
        says="a and a diphthong merge into ai or au."/>
  <rule source="[@(a)][@(wb)]([@(ik)])" target="!(gunate($1))" ref="A.6.1.87"
        says="a and i, u, ṛ or ḷ merge into e, o, ar or al."/>
  <rule source="A[@(wb)][@(a)]" target="A" ref="A.6.1.101" says="The word ā merges on both sides."/>
  <rule source="([@(ik)])" target="%(semivowel($1))" rcontext="[@(wb)][@(ac)]" ref="A.6.1.77"
        says="i, u, ṛ and ḷ become semivowels before a vowel."/>
  <rule source="a" target="'" lcontext="[@(eN)][@(wb)]" ref="A.6.1.109" says="A final e or o absorbs short a."/>
  <rule source="([@(ec)])" target="!(ayadi($1))" rcontext="[@(wb)][@(ac)]" ref="A.6.1.78"
        says="e, o, ai and au become ay, av, āy and āv before a vowel."/>

  <!-- Finals. -->
  <rule source="[jS]" target="z" lcontext="(?:rA|sf|mf|ya|vi)" rcontext="@(end)" ref="A.8.2.36"
        says="The final of rāj, sṛj, mṛj, yaj and viś becomes ṣ."/>
  <rule source="[SC]" target="z" rcontext="@(end)" optional="rarely" ref="A.8.2.36"
        says="So may that of another root in ś or ch."/>
  <rule source="[cCjJS]" target="k" rcontext="@(end)" ref="A.8.2.30" says="Any other final palatal becomes a velar."/>
  <rule source="Y" target="N" rcontext="@(end)" optional="yes" ref="A.8.2.30" says="So does a final ñ."/>
  <rule source="h" target="Q" rcontext="@(end)" ref="A.8.2.31" says="A final h becomes ḍh."/>
  <rule source="([@(Jay)z])" target="%(voiced($1))" rcontext="@(end)" ref="A.8.2.39"
        says="A final stop is voiced and loses its aspiration."/>
  <rule source="n" target="~@(ru)" lcontext="(?:^|[^S])[@(ac)]|Sa|S[iIuUfFeEoO]|(?:^|[^a])SA|[^r]aSA"
        rcontext="[@(wb)][@(Cav)][@(am)]" ref="A.8.3.7"
        says="Before c, ṭ or t a final n becomes ru and nasalises its vowel, except in praśān."/>
  <rule source="~" target="M" rcontext="[@(ru)]" ref="A.8.3.4" says="An anusvāra stands for that nasal."/>
  <rule source="([@(short)]?)[r@(ru)]" target="%(long($1))" rcontext="[@(wb)]r" ref="A.8.3.14"
        says="r is lost before r, and a short vowel before it is lengthened (6.3.111)."/>
  <rule source="[@(ru)]" target="y" lcontext="[@(a)]|@(start)(?:Bo|Bago|aGo)" rcontext="[@(wb)][@(aS)]"
        ref="A.8.3.17" says="After a, bho, bhago and agho, ru becomes y before a voiced sound."/>
  <rule source="[r@(ru)]" target="H" rcontext="$|[@(wb)][@(Kar)]" ref="A.8.3.15"
        says="r becomes visarga before a voiceless sound or a pause."/>
  <rule source="[@(ru)]" target="r" ref="A.1.3.9" says="What is left of ru is r."/>
  <rule source="y" target="" lcontext="[@(a)]" rcontext="[@(wb)][@(ac)]" optional="yes" ref="A.8.3.19"
        says="After a, a final y may be lost before a vowel."/>
  <rule source="v" target="" lcontext="[@(a)]" rcontext="[@(wb)][@(ac)]" optional="rarely" ref="A.8.3.19"
        says="So may a final v."/>
  <rule source="y" target="" lcontext="@(start)(?:Bo|Bago|aGo)" rcontext="[@(wb)][@(aS)]" ref="A.8.3.20"
        says="After o that y is lost."/>
  <rule source="y" target="" lcontext="[@(a)]" rcontext="[@(wb)][@(hal)]" ref="A.8.3.22"
        says="Before a consonant it is always lost."/>
  <rule source="m" target="M" rcontext="[@(wb)][@(hal)]" ref="A.8.3.23"
        says="A final m becomes anusvāra before a consonant."/>
  <rule source="([NR])" target="$1%(voiceless(%(stop($1))))" rcontext="[@(wb)][@(Sar)]" optional="rarely"
        ref="A.8.3.28" says="ṅ and ṇ may take k and ṭ before a sibilant."/>
  <mapping name="stop"><map from="NR" to="kw"/></mapping>
  <rule source="" target="t" lcontext="[qn]" rcontext="[@(wb)]s" optional="rarely" ref="A.8.3.30"
        says="ḍ and n may take t before s (also 8.3.29)."/>
  <rule source="" target="t" lcontext="n" rcontext="[@(wb)]S" optional="rarely" ref="A.8.3.31"
        says="n may take t before ś."/>
  <rule source="([@(Nam)])" target="$1$1" lcontext="[@(short)]" rcontext="[@(wb)][@(ac)]" ref="A.8.3.32"
        says="ṅ, ṇ and n are doubled between a short vowel and a vowel."/>

  <!-- Visarga. -->
  <rule source="H" target="H@(exempt)" rcontext="[@(wb)][@(Kar)][@(Sar)]" ref="A.8.3.35"
        says="The visarga stays before a voiceless sound that a sibilant follows."/>
  <rule source="H" target="s" rcontext="[@(wb)][@(Cav)]" ref="A.8.3.34" says="Before c, ṭ or t the visarga becomes s."/>
  <rule source="H" target="s" rcontext="[@(wb)][@(Sar)]" optional="rarely" ref="A.8.3.36"
        says="Before a sibilant it may."/>
  <rule source="H" target="s" lcontext="@(start)(?:nama|pura|tira)" rcontext="[@(wb)][kKpP]" optional="yes"
        ref="A.8.3.40" says="As prefixes, namas, puras and tiras keep s before k and p (also 8.3.42)."/>
  <rule source="H" target="z" lcontext="[iu]" rcontext="[@(wb)][kKpP]" optional="rarely" ref="A.8.3.41"
        says="In a compound, the visarga after i or u may be ṣ before k and p (also 8.3.45)."/>
  <rule source="H" target="s" lcontext="a" rcontext="[@(wb)](?:kf|k[aA][rm]|ku|pA|pat|pad)" optional="rarely"
        ref="A.8.3.46" says="In a compound, aḥ is as before kṛ, kāma, pātra and some others."/>

  <!-- Assimilation. -->
  <rule source="([s@(tu)])" target="%(palatal($1))" rcontext="t?[@(wb)][S@(cu)]" ref="A.8.4.40"
        says="A dental becomes a palatal before a palatal."/>
  <rule source="([s@(tu)])" target="%(palatal($1))" lcontext="[@(cu)][@(wb)]" ref="A.8.4.44"
        says="So it does after one, but not after ś."/>
  <rule source="([s@(tu)])" target="%(retroflex($1))" lcontext="z[@(wb)]" ref="A.8.4.41"
        says="A dental becomes a retroflex after ṣ."/>
  <rule source="([s@(tu)])" target="%(retroflex($1))" rcontext="[@(wb)][@(wu)]" ref="A.8.4.41"
        says="So it does before a retroflex stop."/>
  <rule source="s" target="z" rcontext="[@(wb)]z" ref="A.8.4.41" says="And s does before ṣ."/>
  <rule source="([@(jaS)])" target="%(nasal($1))" rcontext="[@(wb)][@(Yam)]" optional="yes" ref="A.8.4.45"
        says="A final stop may become a nasal before a nasal."/>
  <rule source="([@(Jay)])" target="%(voiced($1))" rcontext="[@(wb)][@(JaS)]" ref="A.8.4.53"
        says="A stop is voiced before a voiced stop."/>
  <rule source="([@(Jay)])" target="%(voiceless($1))" rcontext="t?[@(wb)][@(Kar)]" ref="A.8.4.55"
        says="A stop is voiceless before a voiceless sound."/>
  <rule source="([@(Jay)])" target="%(voiceless($1))" rcontext="$" optional="yes" ref="A.8.4.56"
        says="So it mostly is before a pause."/>
  <rule source="M" target="%(nasal($1))" rcontext="[@(wb)]([@(ku)@(cu)@(wu)@(tu)@(pu)])" optional="rarely"
        ref="A.8.4.59" says="A final anusvāra may become the nasal of a following stop."/>
  <rule source="[@(tu)]" target="!(lateral($1))" rcontext="[@(wb)]l" ref="A.8.4.60"
        says="A dental becomes l before l, a nasal l if it was n."/>
  <function name="lateral"><rule source="n" target="l~"/><rule source="[tTdD]" target="l"/></function>
  <rule source="l~" target="Ml" rcontext="[@(wb)]l" optional="yes" ref="nasal-l"
        says="The nasal l is mostly written with an anusvāra."/>
  <rule source="h" target="%(voicedaspirate($1))" lcontext="([@(jaS)])[@(wb)]" optional="yes" ref="A.8.4.62"
        says="After a stop, h may become that stop's voiced aspirate."/>
  <rule source="S" target="C" lcontext="c[@(wb)]" rcontext="[@(am)]" optional="yes" ref="A.8.4.63"
        says="After c, ś mostly becomes ch."/>
  <rule source="S" target="C" lcontext="[kwp][@(wb)]" rcontext="[@(am)]" optional="rarely" ref="A.8.4.63"
        says="After another stop it may."/>
  <rule source="c" target="" lcontext="[@(hal)]" rcontext="[@(wb)][cC]" optional="yes" ref="A.8.4.65"
        says="After a consonant, a stop may be lost before its like."/>
  <rule source="[@(exempt)]" target="" ref="exempt" says="The mark of an exemption is dropped."/>
</sandhi>
