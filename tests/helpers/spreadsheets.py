"""Small spreadsheets for tests, written and read without the package."""

import csv

import openpyxl


def write(name, rows):
    with open(name, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def read(name):
    if name.endswith("xlsx"):
        header, *rows = openpyxl.load_workbook(name).worksheets[0].values
        return [dict(zip(header, row, strict=True)) for row in rows]
    with open(name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def workbook(name, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return book
