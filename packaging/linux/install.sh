#!/bin/sh
# Adds this bundle, where it lies, to the user's menu, path and file associations. `install.sh --remove` undoes that.
set -eu
bundle=$(cd "$(dirname "$0")" && pwd)
share=${XDG_DATA_HOME:-$HOME/.local/share}
command=$HOME/.local/bin/treeditor
entry=$share/applications/treeditor.desktop
icon=$share/icons/hicolor/scalable/apps/treeditor.svg
types=$share/mime/packages/treeditor.xml

if [ "${1:-}" = --remove ]; then
  rm -f "$entry" "$icon" "$types"
  [ "$(readlink "$command")" != "$bundle/treeditor" ] || rm "$command"
else
  for file in "$command" "$entry" "$icon" "$types"; do mkdir -p "$(dirname "$file")"; done
  if [ -f "$command" ] && [ ! -L "$command" ]; then
    echo "$command is another installation's, and is left as it is." >&2
  else
    ln -sf "$bundle/treeditor" "$command"
  fi
  cp "$bundle/treeditor.svg" "$icon"
  cp "$bundle/treeditor-mime.xml" "$types"
  { grep -v '^Exec=' "$bundle/treeditor.desktop"; printf 'Exec="%s" --desktop %%f\n' "$bundle/treeditor"; } >"$entry"
fi
if command -v update-mime-database >/dev/null; then update-mime-database "$share/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$share/applications"; fi
