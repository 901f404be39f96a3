from rest_framework import serializers

from featreview import __version__
from featreview._api._operations import Call, Paged, operation
from featreview._api._output import Output
from featreview._corpora import deleting
from featreview._corpora.models import Ability, Kind, Membership, Role
from featreview._engine.specification import Specification


class _Account(Output):
    username = serializers.CharField()
    version = serializers.CharField(help_text="Of featreview.")


class _Corpus(Output):
    id = serializers.IntegerField(source="corpus.pk")
    name = serializers.CharField(source="corpus.name")
    language = serializers.CharField(source="corpus.language")
    language_code = serializers.CharField(source="corpus.language_code")
    guidelines = serializers.CharField(source="corpus.guidelines", help_text="For the judges.")
    revision = serializers.IntegerField(
        source="corpus.version", help_text="Counts the changes to its sentences."
    )
    created_at = serializers.DateTimeField(source="corpus.created_at")
    role = serializers.ChoiceField(Role.values, help_text="Yours.")


class _Term(Output):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    note = serializers.CharField()


class _Feature(_Term):
    default = serializers.CharField()
    values = _Term(many=True)


class _Specification(Output):
    features = _Feature(many=True)
    roles = _Term(many=True)


@operation(gives=_Account)
def get_account(call: Call) -> dict[str, str]:
    """Whose token this is."""
    return {"username": call.user.username, "version": __version__}


@operation(query=Paged, gives=_Corpus)
def list_corpora(call: Call) -> list[Membership]:
    """Those that you are a member of, the newest first."""
    members = Membership.objects.active().filter(user=call.user).select_related("corpus")
    members = members.filter(corpus__kind=Kind.CORPUS)
    return call.page(members.defer("corpus__stored_specification").order_by("-corpus"))


@operation(gives=_Corpus)
def get_corpus(call: Call) -> Membership:
    """Its name and guidelines, and your role in it."""
    return call.member


@operation(Ability.MANAGE, status=204)
def delete_corpus(call: Call) -> None:
    """Closes it to everyone. Nothing is erased: an owner can restore it on the home page."""
    deleting.delete(call.member)


@operation(gives=_Specification)
def get_specification(call: Call) -> Specification:
    """The features, values and roles, with their labels."""
    return call.corpus.specification
