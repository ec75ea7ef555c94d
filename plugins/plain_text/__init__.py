"""Three trees for any Hebrew text: analysed by the other plugins, kept in the project, and corrected by hand."""

from treeditor.plugin import Plugin

PLUGIN = Plugin(
    openers={"texts": f"{__name__}.opening:open_text"},
    commands={"analyse": f"{__name__}.command:"},
    windows={"texts": f"{__name__}.gui:install"},
)
