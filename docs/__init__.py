"""The manual, installed as `treeditor_manual` so that Help can show it offline."""
