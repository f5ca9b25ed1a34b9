# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads an export with code that is not Auscult's, and prints what it found as JSON.

read-export.py csv FILE           a line for each row
read-export.py fhir FILE PDF      a line for each resource; the attachment is written to PDF
"""

import base64
import csv
import json
import sys
from pathlib import Path

if sys.argv[1] == "csv":
    with open(sys.argv[2], newline="", encoding="utf-8-sig") as file:
        for row in csv.DictReader(file, strict=True):
            assert None not in row and None not in row.values(), "a row is not as wide as the head"
            print(json.dumps(row))
else:
    import fhir.resources
    from fhir.resources.bundle import Bundle

    assert fhir.resources.__fhir_version__ == "4.0.1"
    text = Path(sys.argv[2]).read_text(encoding="utf-8")
    entries = Bundle.parse_raw(text).entry
    assert not any(empty in text for empty in (": null", ": []", ": {}", ': ""'))

    addresses = [entry.fullUrl for entry in entries]
    report = entries[-1].resource
    assert [result.reference for result in report.result] == addresses[1:-1]
    assert all(entry.resource.subject.reference == addresses[0] for entry in entries[1:])
    Path(sys.argv[3]).write_bytes(base64.b64decode(report.presentedForm[0].data, validate=True))

    for entry in json.loads(text)["entry"]:
        print(json.dumps(entry["resource"]))
