<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lotwright+xml">
    <comment>Lotwright plant</comment>
    <comment xml:lang="de">Lotwright-Werk</comment>
    <comment xml:lang="tr">Lotwright tesisi</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.lotwright.Lotwright"/>
    <glob pattern="*.lotw"/>
    <magic priority="60">
      <match type="string" value="&lt;lotwright" offset="0:256"/>
    </magic>
  </mime-type>
</mime-info>
