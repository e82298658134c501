"""Write the gallery page and its pictures from the sheets in output/."""

import tomllib
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image, ImageOps

from abaques import catalogue

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs" / "pictures"
COVER = ("weibull-relays", "sampling-plan", "nomogram-loan")
INTRODUCTION = """# Gallery

<!-- Written by `make docs` from the templates. -->

Each picture leads to its PDF, and each name to the chart file that builds it. The papers cited are listed under
[Sources](choosing.md#sources).
"""


def picture(name, height=None):
    """Rendered large and then reduced, so that thin lines keep their true weight."""
    large = pdfium.PdfDocument(ROOT / "output" / f"{name}.pdf")[0].render(scale=5).to_pil().convert("RGB")
    scale = height / large.height if height else 1000 / max(large.size)
    small = large.resize((round(large.width * scale), round(large.height * scale)), Image.Resampling.BOX)
    return ImageOps.expand(small, 1, "#bbbbbb")


def save(image, name):
    image.quantize(64, Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)


def cover():
    sheets = [picture(name, 640) for name in COVER]
    image, left = Image.new("RGB", (sum(sheet.width + 12 for sheet in sheets) - 12, 642), "white"), 0
    for sheet in sheets:
        image.paste(sheet, (left, 0))
        left += sheet.width + 12
    save(image, "cover")


def page():
    templates = {
        path.stem: path.read_text("utf-8") for path in sorted((ROOT / "templates").glob("*.toml"), key=lambda p: p.stem)
    }
    parts = [INTRODUCTION]
    for heading, charts in catalogue.GROUPS.items():
        cells = []
        for name in (
            name for chart in charts for name, text in templates.items() if tomllib.loads(text)["chart"] == chart
        ):
            save(picture(name), name)
            about = templates[name].partition("\n")[0].removeprefix("# ")
            cells.append(
                f"[![{name}](pictures/{name}.png)](../output/{name}.pdf)<br>[{name}](../templates/{name}.toml): {about}"
            )
        rows = ["| " + " | ".join([*cells, "", ""][start : start + 3]) + " |" for start in range(0, len(cells), 3)]
        parts.append("\n".join([f"## {heading}", "", "| | | |", "| --- | --- | --- |", *rows, ""]))
    (ROOT / "docs" / "gallery.md").write_text("\n".join(parts), "utf-8")


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    cover()
    page()
