<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/auscult/Auscult">
    <file>biopac-dialog.ui</file>
    <file>birth-date-field.ui</file>
    <file>channel-row.ui</file>
    <file>cough-list.ui</file>
    <file>cutter.ui</file>
    <file>device-test.ui</file>
    <file>editor.ui</file>
    <file>export-dialog.ui</file>
    <file>failure-page.ui</file>
    <file>file-question.ui</file>
    <file>finding-row.ui</file>
    <file>findings-list.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>import-card.ui</file>
    <file>import-dialog.ui</file>
    <file>learn-dialog.ui</file>
    <file>live-panel.ui</file>
    <file>morning-page.ui</file>
    <file>move-dialog.ui</file>
    <file>night-import-dialog.ui</file>
    <file>night-list.ui</file>
    <file>night-page.ui</file>
    <file>night-screen.ui</file>
    <file>notes-dialog.ui</file>
    <file>patient-dialog.ui</file>
    <file>patient-list.ui</file>
    <file>patient-view.ui</file>
    <file>patients-page.ui</file>
    <file>preferences.ui</file>
    <file>progress-view.ui</file>
    <file>rate-bar.ui</file>
    <file>reading-entry.ui</file>
    <file>record-page.ui</file>
    <file>recording-card.ui</file>
    <file>review-page.ui</file>
    <file>score-card.ui</file>
    <file>serial-dialog.ui</file>
    <file>source-picker.ui</file>
    <file>string-row.ui</file>
    <file>take-bar.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.auscult.Auscult.svg">org.auscult.Auscult.svg</file>
  </gresource>
</gresources>
