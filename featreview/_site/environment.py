"""The variables that make a team server."""

from typing import Any

import dj_database_url


def postgresql(url: str) -> dict[str, Any]:
    return dict(dj_database_url.parse(url, conn_max_age=None, conn_health_checks=True))
