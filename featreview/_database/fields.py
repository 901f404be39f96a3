import json
from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

LARGEST_KEY = models.BigIntegerField.MAX_BIGINT


class JSONText(models.JSONField):
    """JSON that comes back as it went in. PostgreSQL's own type sorts an object's keys.

    Queries cannot look inside it.
    """

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "text"

    def get_db_prep_value(
        self, value: Any, connection: BaseDatabaseWrapper, prepared: bool = False
    ) -> str:
        return json.dumps(value)
