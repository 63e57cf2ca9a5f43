"""The benchmark of fl0 against other reasoners."""
