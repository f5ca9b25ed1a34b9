<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/auscult/Auscult">
    <file>birth-date-field.ui</file>
    <file>live-panel.ui</file>
    <file>patient-dialog.ui</file>
    <file>patient-view.ui</file>
    <file>patients-page.ui</file>
    <file>record-page.ui</file>
    <file>recording-card.ui</file>
    <file>review-page.ui</file>
    <file>score-card.ui</file>
    <file>source-picker.ui</file>
    <file>source-row.ui</file>
    <file>take-bar.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.auscult.Auscult.svg">org.auscult.Auscult.svg</file>
  </gresource>
</gresources>
