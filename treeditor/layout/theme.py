"""The colours of the window and of figures. Each hue is safe for colour-blind readers, and never the only signal."""

from typing import NamedTuple


class Theme(NamedTuple):
    paper: str
    ink: str
    muted: str
    line: str
    faint: str
    chip: str
    role: str
    corrected: str
    doubtful: str
    crossing: str
    overlay: str
    invalid: str
    selected: str  # the bands behind rows
    hovered: str
    legal: str
    chrome: str  # around the paper
    border: str

    def colour(self, name: str) -> str:
        return str(getattr(self, name))


LIGHT = Theme(
    paper="#fffefb",
    ink="#1d1c1a",
    muted="#68645c",
    line="#6b6f76",
    faint="#bdbab2",
    chip="#efece4",
    role="#2f4f5c",
    corrected="#0063a6",
    doubtful="#9a5b00",
    crossing="#7046b4",
    overlay="#00775a",
    invalid="#c0271b",
    selected="#d9e9f8",
    hovered="#f3f1e9",
    legal="#e6f4ec",
    chrome="#f4f2ed",
    border="#d9d6ce",
)
DARK = Theme(
    paper="#1c1e22",
    ink="#ece9e2",
    muted="#a6a39b",
    line="#9aa0a8",
    faint="#575b62",
    chip="#33373e",
    role="#b1d0dc",
    corrected="#6dbdf2",
    doubtful="#f0b13c",
    crossing="#c3a6f5",
    overlay="#4fd0a8",
    invalid="#ff8a7a",
    selected="#27425c",
    hovered="#282b31",
    legal="#20352d",
    chrome="#26282d",
    border="#3d4047",
)
PRINT = LIGHT._replace(paper="#ffffff")
