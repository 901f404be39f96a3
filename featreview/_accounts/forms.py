from typing import Any

from django.contrib.auth.forms import UserCreationForm

from featreview._accounts.models import User


class AccountForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta(UserCreationForm.Meta):  # type: ignore[misc,name-defined]
        model = User
        help_texts = {"username": "One word, in any script."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = "At least 8 characters."
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""
