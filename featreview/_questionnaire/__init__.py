"""A questionnaire to start from: English sentences in minimal pairs, made from a design file."""

from importlib.resources import files

from featreview._questionnaire._design import MAX_DESIGN_BYTES, Design, read_design
from featreview._questionnaire._selection import build_questionnaire

__all__ = ["BUILT_IN", "MAX_DESIGN_BYTES", "Design", "build_questionnaire", "read_design"]

#: The design that comes with featreview, as `read_design` takes it.
BUILT_IN = files(__name__).joinpath("built_in.toml").read_bytes()
