<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/advice">
    <file>advice-page.ui</file>
    <file>compare-page.ui</file>
    <file>comparison-view.ui</file>
    <file>remedy-panel.ui</file>
    <file>risk-page.ui</file>
    <file>roll-dialog.ui</file>
    <file>scenario-dialog.ui</file>
    <file>work-bar.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
