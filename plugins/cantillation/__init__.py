from treeditor.pipeline.plugins import Plugin

PLUGIN = Plugin()
