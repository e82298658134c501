"""From bytes to cells: the quick way through a CSV file, and workbooks."""

import csv
import datetime
import io
import random
import zipfile

import openpyxl
import pytest
from life_rows import lives, read, rows
from openpyxl.styles import PatternFill

from abaques import AbaquesError
from abaques.tables import source
from abaques.tables.formats import delimited, extent, grid
from abaques.tables.source import Upload

CELLS = [
    "410",
    "9.5",
    "",
    "F",
    '5"',
    '3" pipe',
    '"a"',
    '"a,b"',
    '"a;b"',
    '""',
    '"a""b"',
    '"a\nb"',
    ' "a,b"',
    '"a"b',
    '"',
]
THREE = lives(410, 980, 1250)


def test_the_quick_way_gives_what_the_csv_module_gives():
    choose, quick = random.Random(13), 0
    for _ in range(3000):
        separator, width = choose.choice(",;\t"), choose.randint(1, 4)
        kinds = CELLS[:2] + choose.sample(CELLS, choose.randint(0, 2))
        widths = [width + (choose.random() < 0.03) - (choose.random() < 0.03) for _ in range(choose.randint(3, 7))]
        text = (
            "\n".join(separator.join(choose.choices(kinds, k=each)) for each in widths)
            + f"\n7{separator * (width - 1)}"
        )
        lines = text.split("\n")
        try:
            found = delimited.by_separator(lines[:2], "\n".join(lines[2:]), separator, "a")
        except AbaquesError as refusal:
            assert "never closed" in str(refusal)
            with pytest.raises(csv.Error):
                list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True))
            continue
        quick += found.bulk is not None
        got = found.rows + [list(row) for row in zip(*(found.bulk or ()), strict=True)]
        expected = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        assert [[cell.strip() for cell in row] or [""] for row in got] == [
            [cell.strip() for cell in row] or [""] for row in expected
        ], text
    assert quick > 1000


def test_inch_marks_do_not_shift_the_columns_of_a_long_file():
    table = "inlet,outlet,time,cost\n" + "".join(f'5",3",{100 + 7 * row},{row % 7}\n' for row in range(400))
    assert rows(table) == lives(*range(100, 2900, 7))


def test_too_many_cells_are_refused_before_they_are_split(monkeypatch):
    monkeypatch.setattr(grid, "MAX_CELLS", 100)
    monkeypatch.setattr(delimited, "by_separator", None)
    with pytest.raises(AbaquesError, match="over 100 cells"):
        rows("a,b,c\n" + "1,2,3\n" * 50)


def test_a_table_that_does_not_fit_in_memory_is_refused(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(delimited, "split", exhausted)
    with pytest.raises(AbaquesError, match=r"lives\.csv does not fit in memory"):
        rows("1\n2\n")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in sheets.items():
        page = book.create_sheet(name.replace("_", " "))
        for row in content:
            page.append(row)
    return book


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return Upload("book", buffer.getvalue())


DATA = [["time"], [410], [980], [1250]]


def test_hidden_sheets_and_prose_do_not_count():
    book = workbook(
        Read_me=[["Version", 2], [1], [2], [3]], Context=[["Pumps of line 4"]], Lives=DATA, Lists=DATA[::-1]
    )
    book["Lists"].sheet_state = "hidden"
    assert rows(saved(book)) == THREE
    assert read(saved(book)).notes == ["Sheets not read, since they hold no table: Context."]


def test_far_formatting_and_other_sheets_do_not_matter():
    book = workbook(Lives=DATA, Other=[*DATA, ["#DIV/0!"]])
    book["Lives"]["XFD1048576"].fill = PatternFill("solid", fgColor="FF0000")
    book["Other"]["XFD1048576"] = "far"
    assert rows(saved(book), sheet="Lives") == THREE
    assert read(saved(book), sheet="Lives").notes == []
    with pytest.raises(AbaquesError, match="XFD1048576"):
        rows(saved(book), sheet="Other")


def test_a_formula_with_no_stored_value_is_named_where_it_is_needed():
    with pytest.raises(AbaquesError, match=r"line 5.*'=A4\*2' is a formula"):
        rows(saved(workbook(Lives=[*DATA, ["=A4*2"]])))
    with pytest.raises(AbaquesError, match="formula"):
        rows(saved(workbook(Lives=[["Pump", "Hours"], [101, "=3*4"], [108, "=5*6"]])))
    with pytest.raises(AbaquesError, match="formula"):
        rows(saved(workbook(Lives=[["time", "status"], [5, '=IF(A2>6,"S","F")'], [9, '=IF(A3>6,"S","F")']])))
    assert rows(saved(workbook(Lives=[["time", "cost"], [410, "=A2*2"], [980, "=A3*2"], [1250, "=A4*2"]]))) == THREE


def test_merged_cells_apply_to_their_rows():
    book = workbook(Lives=[["A title"], ["time", "status"], [410, "F"], [980], [1250, "S"], [1900]])
    for cells in ("A1:B1", "B3:B4", "B5:B6"):
        book["Lives"].merge_cells(cells)
    assert rows(saved(book)) == lives(410, 980, suspended=[1250, 1900])


def test_durations_and_dates_in_cells():
    hours = [["Pump", "Run time"], [101, datetime.timedelta(hours=410)], [108, datetime.time(7, 30)]]
    assert rows(saved(workbook(Lives=hours))) == lives(410, 7.5)
    dates = [["Installed", "Failed"], [datetime.date(2023, 1, 1), datetime.datetime(2023, 1, 3, 12)]]
    assert rows(saved(workbook(Lives=dates))) == lives(2.5)


def test_an_xls_workbook():
    xlwt = pytest.importorskip("xlwt")
    book = xlwt.Workbook()
    page, hidden = book.add_sheet("Lives"), book.add_sheet("Lists")
    for row, cell in enumerate(["time", 410, 980, 1250]):
        page.write(row, 0, cell)
        hidden.write(row, 0, row + 0.5)
    page.write(0, 1, "status")
    page.write_merge(1, 2, 1, 1, "F")
    page.write(3, 1, "S")
    hidden.visibility = 1
    assert rows(saved(book)) == lives(410, 980, suspended=[1250])


def open_document(**sheets):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    tables = "".join(f'<table:table table:name="{name}">{body}</table:table>' for name, body in sheets.items())
    content = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{content}</office:document-content>")
    return Upload("book.ods", buffer.getvalue())


def ods_row(value, rest="", attributes=""):
    cell = f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    return f"<table:table-row{attributes}>{cell}{rest}</table:table-row>"


def test_an_open_document_is_measured_before_it_is_loaded():
    values = "".join(map(ods_row, (410, 980, 1250)))
    gap = '<table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row>'
    far = values + gap + ods_row(1, '<table:table-cell table:number-columns-repeated="59"/>' + ods_row(2)[17:-18])
    assert rows(open_document(Lives=values + gap)) == THREE
    assert rows(open_document(Lives=values, Far=far), sheet="Lives") == THREE
    with pytest.raises(AbaquesError, match="BI1000004"):
        rows(open_document(Far=far))


def test_merged_cells_of_an_open_document():
    running = '<table:table-cell office:value-type="string"><text:p>S</text:p></table:table-cell>'
    failed = running.replace(">S<", ">F<").replace("office:", 'table:number-rows-spanned="2" office:')
    body = ods_row(410, failed) + ods_row(980, "<table:covered-table-cell/>") + ods_row(1250, running)
    assert rows(open_document(Lives=body)) == lives(410, 980, suspended=[1250])


def test_a_file_of_too_many_bytes_or_rows_is_refused(monkeypatch, file):
    monkeypatch.setattr(delimited, "MAX_ROWS", 10)
    with pytest.raises(AbaquesError, match="over 10 rows"):
        rows("5\n" * 13)
    monkeypatch.setattr(source, "MAX_BYTES", 10**6)
    with pytest.raises(AbaquesError, match="over 1 MB"):
        rows(file("5\n" * 500_001))


def test_a_table_may_be_no_wider_than_a_spreadsheet_but_one_line_may():
    line = ",".join(map(str, range(1, grid.MAX_COLUMNS + 2))) + "\n"
    assert read(line).series[0].n == grid.MAX_COLUMNS + 1
    with pytest.raises(AbaquesError, match="over 16,384 columns"):
        rows(line * 2)


def test_a_text_that_many_cells_share_counts_for_each(monkeypatch):
    monkeypatch.setattr(extent, "MAX_UNPACKED_BYTES", 60_000_000)
    cell = '<table:table-cell office:value-type="string"><text:p>' + "a" * 30_000 + "</text:p></table:table-cell>"
    with pytest.raises(AbaquesError, match="unpacks to over 60 MB"):
        rows(open_document(Lives=ods_row(5, cell, ' table:number-rows-repeated="2500"')))
    with pytest.raises(AbaquesError, match="unpacks to over 60 MB"):
        rows(saved(workbook(Lives=[[5, "a" * 30_000]] * 2500)))
    assert rows(saved(workbook(Lives=[["time", "note"], [5, "a" * 30_000], *[[5, "b"]] * 2500]))) == lives(*[5] * 2501)


def test_a_sheet_is_not_loaded_unless_it_fits_in_memory(monkeypatch):
    monkeypatch.setattr(extent.Extent, "memory", lambda _: 2**60)
    with pytest.raises(AbaquesError, match="does not fit in memory"):
        rows(saved(workbook(Lives=DATA)))


def test_a_huge_cell_is_refused_by_its_line():
    with pytest.raises(AbaquesError, match="line 3: a cell has over 131,072 characters"):
        rows("time,note\n5,a\n7," + "x" * 200_000 + "\n9,b\n")
