<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/icons/scalable/actions">
    <file alias="lw-orders-symbolic.svg">pages/lw-orders-symbolic.svg</file>
    <file alias="lw-products-symbolic.svg">pages/lw-products-symbolic.svg</file>
    <file alias="lw-molds-symbolic.svg">pages/lw-molds-symbolic.svg</file>
    <file alias="lw-machines-symbolic.svg">pages/lw-machines-symbolic.svg</file>
    <file alias="lw-changeovers-symbolic.svg">pages/lw-changeovers-symbolic.svg</file>
    <file alias="lw-calendar-symbolic.svg">pages/lw-calendar-symbolic.svg</file>
    <file alias="lw-settings-symbolic.svg">pages/lw-settings-symbolic.svg</file>
    <file alias="lw-problems-symbolic.svg">pages/lw-problems-symbolic.svg</file>
    <file alias="lw-summary-symbolic.svg">pages/lw-summary-symbolic.svg</file>
    <file alias="lw-schedule-symbolic.svg">pages/lw-schedule-symbolic.svg</file>
    <file alias="lw-capacity-symbolic.svg">pages/lw-capacity-symbolic.svg</file>
    <file alias="lw-workforce-symbolic.svg">pages/lw-workforce-symbolic.svg</file>
    <file alias="lw-stock-symbolic.svg">pages/lw-stock-symbolic.svg</file>
    <file alias="lw-costs-symbolic.svg">pages/lw-costs-symbolic.svg</file>
    <file alias="lw-advice-symbolic.svg">pages/lw-advice-symbolic.svg</file>
    <file alias="lw-risk-symbolic.svg">pages/lw-risk-symbolic.svg</file>
    <file alias="lw-compare-symbolic.svg">pages/lw-compare-symbolic.svg</file>
    <file alias="lw-methods-symbolic.svg">pages/lw-methods-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/lotwright/Lotwright/icons">
    <file>scalable/apps/org.lotwright.Lotwright.svg</file>
  </gresource>
</gresources>
