"""What a detection can be told."""

from dataclasses import dataclass
from enum import StrEnum

from featreview._engine.text import LetterCase

MAX_WILDCARDS = 3
MAX_SEED = 2**31 - 1


class Method(StrEnum):
    MORPH = "morph"
    CLASSIC = "classic"


@dataclass(frozen=True)
class Settings:
    method: Method = Method.MORPH
    #: θ: values are merged when a smaller share than this of their minimal pairs differ.
    theta: float = 0.05
    #: θ′: a word is proposed when it makes up at least this share of a value's changed words.
    theta_prime: float = 0.05
    wildcards: int = 1
    seed: int = 0
    letter_case: LetterCase = LetterCase.AUTO

    def __post_init__(self) -> None:
        # Callers may pass the plain strings.
        object.__setattr__(self, "method", Method(self.method))
        object.__setattr__(self, "letter_case", LetterCase(self.letter_case))
        for name, low, high in (
            ("theta", 0, 1),
            ("theta_prime", 0, 1),
            ("wildcards", 1, MAX_WILDCARDS),
            ("seed", 0, MAX_SEED),
        ):
            if not low <= (value := getattr(self, name)) <= high:
                raise ValueError(f"{name} must be between {low} and {high}, not {value}")

    def __str__(self) -> str:
        """The method and the settings that bear on it, as they stand in a signature."""
        parts: dict[str, object] = {"method": self.method}
        if self.method is Method.CLASSIC:
            parts |= {"theta": self.theta, "theta-prime": self.theta_prime}
            parts |= {"wildcards": self.wildcards}
        parts |= {"case": self.letter_case, "seed": self.seed}
        return "|".join(f"{name}:{value}" for name, value in parts.items())
