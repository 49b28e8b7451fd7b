"""What would make Excel refuse a file, or offer to repair it."""

import re
import zipfile

from lxml import etree
from openxml_audit import OpenXmlValidator

_LONGEST = {
    "//*[local-name()='sheet']/@name": 31,
    "//*[local-name()='definedName']/@name": 255,
    "//@promptTitle | //@errorTitle": 32,
    "//@prompt | //@error | //@formatCode": 255,
    "//*[local-name()='oddFooter' or local-name()='oddHeader']/text()": 255,
    # With its quotes.
    "//*[local-name()='formula1' or local-name()='formula2']/text()": 257,
    "//*[local-name()='t']/text()": 32_767,
    "//*[local-name()='f' or local-name()='formula' or local-name()='definedName']/text()": 8_192,
    "//@label | //@supertip": 1_024,
}
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')


def faults(path):
    return [str(error) for error in OpenXmlValidator().validate(path).errors] + too_long(path)


def too_long(path):
    found = []
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist() if name.endswith(".xml")}
    for part, content in parts.items():
        root = etree.fromstring(content)
        texts = [(text, most) for where, most in _LONGEST.items() for text in root.xpath(where)]
        for formula in root.iter("{*}f", "{*}formula", "{*}definedName"):
            texts += [(text.replace('""', '"'), 255) for text in _QUOTED.findall(formula.text or "")]
        found += [
            f"{part}: over {most}: {text[:60]}"
            for text, most in texts
            if len(text.encode("utf-16-le")) > 2 * most
        ]
    return found
