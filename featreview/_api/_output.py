"""What the answers of several resources are made of."""

from typing import Any

from rest_framework import serializers


class Output(serializers.Serializer[Any]):
    pass


class Person(serializers.CharField):
    """From a user's key to the name that she has in the tallies and downloads."""

    def to_representation(self, value: Any) -> str:
        return str(self.context["call"].names[value])


class Texts(serializers.ListField):
    child = serializers.CharField()


def spans() -> serializers.ListField:
    return serializers.ListField(
        child=serializers.ListField(child=serializers.IntegerField(), min_length=2, max_length=2),
        help_text="Start and end of each stretch to highlight, in code points of `target`.",
    )


class _Claim(Output):
    """A pairing, in the columns of pairings.tsv."""

    context = serializers.CharField(help_text="The path of roles: `und/rel/act`.")  # type: ignore[assignment]
    feature = serializers.CharField()
    value = serializers.CharField(help_text="A value, or several joined by `|`.")
    form = serializers.CharField()
    kind = serializers.CharField(help_text="`word`, `affix`, `order` or `punctuation`.")
    condition = serializers.CharField(help_text="What else must hold, joined by ` & `.")


class AboutPairing(Output):
    # Has the columns of its `pairing`, after its own first field.

    def get_fields(self) -> dict[str, Any]:
        claim = _Claim().get_fields()
        for name, field in claim.items():
            field.source = f"pairing.{name}"
        own = super().get_fields()
        first = next(iter(own))
        return {first: own.pop(first), **claim, **own}
