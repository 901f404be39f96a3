"""What to ask the translator next, what is settled, and what need not be asked."""

from featreview._engine.guidance._guide import guide
from featreview._engine.guidance._results import Guidance, Reason, Standing, State
from featreview._engine.guidance._similar import most_similar

__all__ = ["Guidance", "Reason", "Standing", "State", "guide", "most_similar"]
