"""What a workbook holds beside its cells' values: formulas not worked out, its date system, and stray cells."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from life_rows import lives, rows
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from python_calamine import CalamineWorkbook

from abaques import AbaquesError
from abaques.tables.formats import ods, xls
from abaques.tables.source import Upload

DATA = [["time"], [410], [980], [1250]]
THREE = lives(410, 980, 1250)


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return Upload("book", buffer.getvalue())


def as_xlsx(table, change=lambda xml: xml, from_1904=False):
    """`change` rewrites the XML of the sheet."""
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    for row in table:
        book.active.append(row)
    book.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/worksheets/sheet1.xml"] = change(parts["xl/worksheets/sheet1.xml"])
    return zipped(parts)


def as_xls(sheets, stray=None, from_1904=False):
    """`stray` is the row and the column of one more cell on every sheet but the first."""
    book, buffer = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = from_1904
    for place, (name, table) in enumerate(sheets.items()):
        page = book.add_sheet(name)
        for row, cells in enumerate(table):
            for column, cell in enumerate(cells):
                page.write(row, column, cell)
        if stray and place:
            page.write(*stray, "x")
    book.save(buffer)
    return Upload("book", buffer.getvalue())


def as_ods(sheets):
    """Each sheet is given as the XML of its rows."""
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    tables = "".join(f'<table:table table:name="{name}">{xml}</table:table>' for name, xml in sheets.items())
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        }
    )


def ods_rows(kind, attribute, values):
    cells = (f'<table:table-cell office:value-type="{kind}" office:{attribute}="{value}"/>' for value in values)
    return "".join(f"<table:table-row>{cell}</table:table-row>" for cell in cells)


def with_values(*values):
    """Stores these as the results of the formulas, in turn."""
    remaining = iter(values)
    return lambda xml: re.sub(rb"<v ?/>|<v></v>", lambda _: b"<v>%d</v>" % next(remaining), xml)


FLAGGED = [["time", "censored"], *([time, f"=IF(A{row}>1000,1,0)"] for row, [time] in enumerate(DATA[1:], 2))]


@pytest.mark.parametrize(
    "book",
    [
        as_xlsx(FLAGGED, with_values(0, 0, 0)),
        as_xlsx([*DATA, ["=A4+800"]], lambda xml: xml.replace(b"><", b">\n  <")),
        as_xls({"a": [*DATA, [xlwt.Formula("A4+800")]]}),
    ],
    ids=["zeros", "indented", "xls"],
)
def test_a_formula_that_was_never_worked_out_is_refused(book):
    with pytest.raises(AbaquesError, match="formula with no stored value"):
        rows(book)


def test_zeros_among_other_results_have_been_worked_out():
    assert rows(as_xlsx(FLAGGED, with_values(0, 0, 1))) == lives(410, 980, suspended=[1250])


def test_an_ods_duration_may_last_over_a_day():
    book = as_ods({"a": ods_rows("time", "time-value", ["PT05H30M00S", "PT26H30M00S", "PT170H45M36S"])})
    assert rows(book) == lives(5.5, 26.5, 170.76)


@pytest.mark.parametrize("from_1904", [False, True])
def test_bare_serials_are_days_in_the_workbooks_own_system(from_1904):
    day_zero = datetime.date(1904, 1, 1) if from_1904 else datetime.date(1899, 12, 30)
    start = (datetime.date(2021, 3, 1) - day_zero).days
    table = [["Start date", "Failure date"], [start, start + 41], [start, start + 98], [start]]
    for book in (as_xlsx(table, from_1904=from_1904), as_xls({"a": table}, from_1904=from_1904)):
        assert rows(book, as_of="2022-03-01") == lives(41, 98, suspended=[365])


def loaded_cells(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return sum(page.height * page.width for page in map(book.get_sheet_by_name, book.sheet_names))


def test_an_xls_sheet_with_a_far_cell_is_never_loaded():
    book = as_xls({"Lives": DATA, "Été 寿": DATA}, stray=(65535, 255))
    assert rows(book, sheet="Lives") == THREE
    assert loaded_cells(xls.measure_and_prune(book.content, None)[0]) == 4
    with pytest.raises(AbaquesError, match="as far as IV65536"):
        rows(book, sheet="Été 寿")


def test_of_many_sheets_with_stray_cells_only_the_one_that_is_read_is_loaded():
    book = as_xls(dict.fromkeys("abcdef", DATA), stray=(9999, 19))
    assert loaded_cells(xls.measure_and_prune(book.content, "c")[0]) == 4 + 10_000 * 20
    assert rows(book, sheet="c", column="time", ignore_column=["2"]) == THREE

    gap = '<table:table-row table:number-rows-repeated="199996"><table:table-cell/></table:table-row>'
    sheet = ods_rows("float", "value", [410, 980, 1250]) + gap + ods_rows("float", "value", [7])
    book = as_ods(dict.fromkeys("abc", sheet))
    assert (
        loaded_cells(ods.measure_and_prune(book.content, zipfile.ZipFile(io.BytesIO(book.content)), "b")[0]) == 200_000
    )
