# PyInstaller's recipe for Linux, Windows and macOS. build.py runs it, with the icon as its argument.
import sys

from PyInstaller.utils.hooks import collect_data_files, collect_dynamic_libs, collect_submodules, copy_metadata

ICON = sys.argv[-1]
# Commands, features and plugins are imported by name, which PyInstaller cannot follow.
PACKAGES = ("treeditor", "treeditor_plugins", "treeditor_resources", "treeditor_manual", "fontpkg_cardo", "fontpkg_amiri", "udtools")
UNUSED = ("tkinter", "PIL", "setuptools", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick")

analysis = Analysis(
    ["launch.py"],
    hiddenimports=[module for package in PACKAGES for module in collect_submodules(package)],
    # The metadata holds the entry points by which plugins are found.
    datas=[*copy_metadata("treeditor"), *(file for package in PACKAGES for file in collect_data_files(package))],
    binaries=collect_dynamic_libs("lightgbm"),
    excludes=UNUSED,
)
archive = PYZ(analysis.pure)


def program(name, console):
    icon = None if sys.platform == "linux" else ICON
    return EXE(archive, analysis.scripts, name=name, console=console, icon=icon, exclude_binaries=True)


# On Windows a program either has a console or has none, so the window gets one of its own.
programs = [program("treeditor", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("treeditor-window", console=False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="treeditor")

if sys.platform == "darwin":
    conllu = {"CFBundleTypeName": "CoNLL-U treebank", "CFBundleTypeRole": "Editor", "CFBundleTypeExtensions": ["conllu"]}
    BUNDLE(
        folder,
        name="treeditor.app",
        icon=ICON,
        bundle_identifier="treeditor",
        info_plist={"CFBundleDocumentTypes": [conllu], "NSHighResolutionCapable": True},
    )
