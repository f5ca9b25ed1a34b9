<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/auscult/Auscult/model">
    <file>accuracy.ini</file>
    <file>lungs.ini</file>
    <file>lungs.weights</file>
  </gresource>
</gresources>
