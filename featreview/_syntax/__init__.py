"""Dependency trees: projected, searched and modelled. Free of Django and of file formats."""
