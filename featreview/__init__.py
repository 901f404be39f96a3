"""Find out how a language marks grammar, and let bilingual judges check the findings.

What `__all__` lists is the whole Python API. Every subpackage is private.
"""

from featreview._library.interface import detect
from featreview._library.results import (
    Contrast,
    Detection,
    InputError,
    Pairing,
    Suspect,
    ValueCluster,
)

__all__ = ["Contrast", "Detection", "InputError", "Pairing", "Suspect", "ValueCluster", "detect"]
__version__ = "0.1.0"

# Tracebacks, help and pickles then use the names that will last.
for _name in __all__:
    globals()[_name].__module__ = __name__
