<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/auscult/Auscult/model">
    <file>accuracy.ini</file>
    <file>beats.ini</file>
    <file>beats.weights</file>
    <file>breaths.ini</file>
    <file>breaths.weights</file>
    <file>coughs.ini</file>
    <file>coughs.weights</file>
    <file>lungs.ini</file>
    <file>lungs.weights</file>
    <file>sketch-basis.f32</file>
  </gresource>
</gresources>
