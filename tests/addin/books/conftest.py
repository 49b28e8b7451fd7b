"""Small workbooks, made and taken apart by other means than the code under test."""

import zipfile
from contextlib import contextmanager

import pytest
import xlsxwriter


class Files:
    def __init__(self, folder):
        self.folder = folder

    @contextmanager
    def building(self, name="book.xlsx", **options):
        """Yields an XlsxWriter workbook and its first sheet, Data. The file is then `self.path`."""
        self.path = self.folder / name
        with xlsxwriter.Workbook(self.path, options) as workbook:
            yield workbook, workbook.add_worksheet("Data")

    def with_cells(self, **cells):
        """A formula may come with its cached value, as a pair."""
        with self.building() as (_, sheet):
            for address, content in cells.items():
                if isinstance(content, tuple):
                    sheet.write_formula(address, content[0], None, content[1])
                else:
                    sheet.write(address, content)
        return self.path

    def with_rows(self, xml):
        self.with_cells()
        self.replace("xl/worksheets/sheet1.xml", "<sheetData/>", f"<sheetData>{xml}</sheetData>")
        return self.path

    def add_macros(self, workbook):
        project = self.folder / "project.bin"
        project.write_bytes(b"the bytes of a VBA project")
        workbook.add_vba_project(str(project))

    def parts(self, path=None):
        with zipfile.ZipFile(path or self.path) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    def put(self, part, text):
        parts = self.parts() | {part: text.encode()}
        with zipfile.ZipFile(self.path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in parts.items():
                archive.writestr(name, content)

    def replace(self, part, old, new):
        text = self.parts()[part].decode()
        assert old in text
        self.put(part, text.replace(old, new))

    def link(self, links_part, link_id, kind, target, content):
        """Adds a part, named from the root, with a link to it and a content type."""
        self.put(target, content)
        kind = f"http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}"
        link = f'<Relationship Id="{link_id}" Type="{kind}" Target="/{target}"/>'
        self.replace(links_part, "</Relationships>", link + "</Relationships>")
        entry = f'<Override PartName="/{target}" ContentType="application/xml"/>'
        self.replace("[Content_Types].xml", "</Types>", entry + "</Types>")


@pytest.fixture
def files(tmp_path):
    return Files(tmp_path)
