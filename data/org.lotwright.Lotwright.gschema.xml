<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <enum id="org.lotwright.Lotwright.Style">
    <value nick="desktop" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.lotwright.Lotwright" path="/org/lotwright/Lotwright/">
    <key name="window-size" type="(ii)">
      <default>(1366, 768)</default>
      <summary>The size of the last window that was closed</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether that window was maximized</summary>
    </key>
    <key name="style" enum="org.lotwright.Lotwright.Style">
      <default>"desktop"</default>
      <summary>Light, dark, or as the desktop has it</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of recent files, newest first</summary>
    </key>
    <key name="time-limit" type="i">
      <range min="1" max="86400"/>
      <default>60</default>
      <summary>The seconds that planning may take</summary>
    </key>
    <key name="gap-percent" type="d">
      <range min="0" max="100"/>
      <default>0.01</default>
      <summary>The proven gap at which planning ends</summary>
    </key>
    <key name="move-charge" type="d">
      <range min="0" max="1e9"/>
      <default>0</default>
      <summary>What a lot must save to be moved when planning again</summary>
    </key>
    <key name="threads" type="i">
      <range min="0" max="1024"/>
      <default>0</default>
      <summary>The threads that plan; 0 for one on each core</summary>
    </key>
    <key name="stress-settings" type="a{sd}">
      <default>{}</default>
      <summary>The rates and runs of the stress test that the user has set</summary>
    </key>
    <key name="notify" type="b">
      <default>true</default>
      <summary>Whether the end of long planning is announced</summary>
    </key>
  </schema>
</schemalist>
